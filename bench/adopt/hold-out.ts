// Removes tests from the hand-written suites, adopts a second copy, and sees which come back.
//
// The 5th, 10th and so on of each adopted suite's tests are removed, in the order of the file.
// Every test counts, whether or not it has a case. A test has come back if the second copy has the
// same test, by `identityOf`, between its markers. If its exercise is no longer adopted, it has
// not. Imports are left out of the comparison, since `adopt` drops those of the test framework that
// are no longer used.
import path from 'node:path'
import { betweenMarkers } from '../../src/engine/markers.ts'
import { identityOf } from '../../src/reader/identity.ts'
import { enclosingGroups, testsOf, type ReadSuite, type ReadTest } from '../../src/reader/model.ts'
import { createSuiteReader, type SuiteReader } from '../../src/reader/suite.ts'
import { adoptCopy, suiteVersions, type AdoptedCopy, type CopyRequest } from './copy.ts'

export interface RemovedTest {
  slug: string
  title: string
  /** Why it did not come back, if it did not. */
  failure?: string
}

interface ReducedSuite {
  slug: string
  file: string
  text: string
  removed: ReadTest[]
  read: SuiteReader
}

/** `whole` is the copy that was adopted with all its tests. `request` describes the second copy. */
export async function holdOut(whole: AdoptedCopy, request: CopyRequest): Promise<RemovedTest[]> {
  const all = await Promise.all(whole.adopted.map(({ slug }) => reduceSuite(whole, slug)))
  const suites = all.filter(({ removed }) => removed.length > 0)
  if (suites.length === 0) return []
  const second = await adoptCopy({
    ...request,
    exercises: suites.map(({ slug }) => slug),
    files: new Map(suites.map(({ file, text }) => [file, text])),
  })
  return suites.flatMap(({ slug, removed, read }) => {
    const {
      status,
      reason,
      heldBack = [],
    } = second.outcomes.find((outcome) => outcome.slug === slug)!
    const again = generatedIdentities(second, slug, read)
    const originally = generatedIdentities(whole, slug, read)
    const failureOf = (test: ReadTest): string | undefined => {
      if (again.has(identityWithoutImports(test))) return undefined
      if (!originally.has(identityWithoutImports(test)))
        return 'hand-written even with the whole suite'
      if (status !== 'adopted') return `${status}: ${reason}`
      const reasons = new Set(heldBack.map((held) => held.reason))
      return reasons.size > 0
        ? `new tests were held back: ${[...reasons].join(' ')}`
        : 'not generated as the same test'
    }
    return removed.map((test) => ({ slug, title: test.title, failure: failureOf(test) }))
  })
}

async function reduceSuite(copy: AdoptedCopy, slug: string): Promise<ReducedSuite> {
  const { track, target } = copy.workspace
  const facts = await target.suiteFacts?.()
  if (!facts) throw new Error(`The target ${target.name} has no suiteFacts. Use --no-hold-out.`)
  const { file, before } = suiteVersions(copy, slug)
  const read = await createSuiteReader(facts, path.join(track.root, file))
  const suite = read(before)
  const removed = suite.tests.filter((_, index) => index % 5 === 4)
  return { slug, file, text: withoutTests(suite, removed), removed, read }
}

/** Also removes a test's comments, which may name its case, and any group that becomes empty. */
function withoutTests({ text }: ReadSuite, removed: readonly ReadTest[]): string {
  const spans = removed.flatMap((test) => [
    test,
    ...test.comments,
    ...test.templateComments,
    ...enclosingGroups(test).filter((group) =>
      testsOf(group).every((other) => removed.includes(other)),
    ),
  ])
  let [kept, position] = ['', 0]
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    if (start > position) kept += text.slice(position, start).replace(/\n[ \t]*$/, '')
    position = Math.max(position, end)
  }
  return kept + text.slice(position)
}

/** The identities of the tests between the suite's markers. */
function generatedIdentities(copy: AdoptedCopy, slug: string, read: SuiteReader): Set<string> {
  const { after: text } = suiteVersions(copy, slug)
  const isGenerated = betweenMarkers(text, copy.workspace.target.comment)
  return new Set(read(text).tests.filter(isGenerated).map(identityWithoutImports))
}

function identityWithoutImports(test: ReadTest): string {
  const reach = [...test.visibleSupport].filter(
    ({ terms }) => !terms[0]?.type.startsWith('import_'),
  )
  return identityOf({ ...test, visibleSupport: new Set(reach) })
}

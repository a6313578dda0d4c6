// Steps 2 to 4 of `adopt` for a custom target that can only outline its suites (`adoption`).
// Nothing is learned: it tries the library's generator and a few declarative options.
import { messageOf, rethrowMachineFault } from '../../../support/problem.ts'
import { quote } from '../../../support/words.ts'
import { relativePath } from '../../../support/files/paths.ts'
import { readText } from '../../../support/files/text.ts'
import { isError, stringify } from '../../../support/values.ts'
import type { Adoption, OutlinedTest, SuiteOutline } from '../../../engine/adoption.ts'
import { isDeclarative, loadGenerator } from '../../../engine/generator/load.ts'
import { findLibraryGenerator } from '../../../engine/generator/locate.ts'
import type { ErrorShape, Generator } from '../../../engine/generator/types.ts'
import { newRegions } from '../../../engine/markers.ts'
import { draftSuite, type Draft } from '../../../engine/plan/draft.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { printGenerator } from './print.ts'
import type { SuiteVerdict, Proposal } from '../proposal.ts'
import type { CandidateGenerator, Refusal } from '../outcome.ts'
import { normalizeTitle } from '../../../pairing/pairing.ts'
import type { ExerciseInfo } from '../read/exercise.ts'
import { loadCandidate } from './evaluate.ts'

const NOTE =
  'The target can only outline its suites, so the tests were compared only by their data and names.'

export async function proposeByOutline(
  workspace: Workspace,
  adoption: Adoption,
  info: ExerciseInfo,
  useLibrary: boolean,
): Promise<Proposal | Refusal> {
  const { exercise, files, data, oldText } = info
  const [file] = files.test
  const { unskip = String } = workspace.target
  let outline: SuiteOutline
  try {
    outline = await adoption.readSuite(oldText, file)
  } catch (error) {
    rethrowMachineFault(error)
    return { status: 'left-alone', reason: `The suite cannot be read: ${messageOf(error)}` }
  }
  const regions = newRegions(
    workspace.target,
    relativePath(workspace.track.root, info.generatorPath),
    exercise.slug,
  )

  let firstError: string | undefined
  for (const candidate of candidatesFor(workspace, info, outline, useLibrary)) {
    let draft: Draft
    let generated: OutlinedTest[]
    try {
      const module = loadCandidate({ workspace, info }, candidate)
      draft = draftSuite(workspace, { exercise, files, data, module, regions }, [])
      generated = (await adoption.readSuite(unskip(draft.texts[0]!), file)).tests
    } catch (error) {
      rethrowMachineFault(error)
      if (candidate.origin === 'track') throw error
      firstError ??= messageOf(error)
      continue
    }
    const kept = outline.tests.filter((old) => !generated.some((test) => isSame(old, test)))
    const added = draft.selection.included.filter(
      (_, index) => !outline.tests.some((old) => generated[index] && isSame(old, generated[index])),
    )
    const repeats = kept.some(({ title }) =>
      added.some(({ description }) => normalizeTitle(description) === normalizeTitle(title)),
    )
    if (repeats || kept.length === outline.tests.length) continue
    try {
      const { above, below } = await adoption.keep({
        file,
        text: oldText,
        outline,
        kept,
        generated: draft.texts[0]!,
      })
      const [region] = regions.all
      const checkSuite = async (suite: string): Promise<SuiteVerdict> => {
        const { tests } = await adoption.readSuite(unskip(suite), file)
        const lost = outline.tests.find(
          (old) => !tests.some((test) => isSame(old, test) || test.title === old.title),
        )
        if (!lost) return { differences: [] }
        const reason = `The existing test ${quote(lost.title)} would change in the generated suite.`
        return {
          next: {
            status: 'left-alone',
            reason,
            advice: 'Move that test to the end of the suite.',
            generator: candidate,
          },
        }
      }
      return {
        info,
        candidate,
        regions: {
          all: [{ ...region!, above: above || region!.above }],
          below: below || regions.below,
        },
        added,
        kept: kept.map(({ title }) => title),
        untested: [],
        notes: [NOTE],
        checkSuite,
      }
    } catch (error) {
      rethrowMachineFault(error)
      return {
        status: 'left-alone',
        reason: `The existing tests cannot be kept safely: ${messageOf(error)}`,
      }
    }
  }
  return {
    status: 'no-fit',
    reason: `No generator that was tried reproduces the existing tests.${firstError ? ` One of them failed: ${firstError}` : ''}`,
    advice: 'Add "suiteFacts" to the target, so that a generator can be learned.',
  }
}

/** The generated test may omit a name of the existing test, such as a variable, but not add one. */
function isSame(old: OutlinedTest, generated: OutlinedTest): boolean {
  const checks = ({
    literals,
    assertions,
    throws,
    tolerance,
    ignoresOrder = false,
  }: OutlinedTest): string => stringify([literals, assertions, throws, tolerance, ignoresOrder])
  return (
    !old.isDynamic &&
    checks(old) === checks(generated) &&
    generated.words.every((word) => old.words.includes(word))
  )
}

function* candidatesFor(
  workspace: Workspace,
  info: ExerciseInfo,
  outline: SuiteOutline,
  useLibrary: boolean,
): Iterable<CandidateGenerator> {
  if (info.hasGenerator)
    return yield { origin: 'track', source: readText(info.generatorPath)!.text }
  const library = useLibrary ? findLibraryGenerator(info.exercise.slug) : undefined
  if (library && isDeclarative(loadGenerator(workspace, library).generator))
    yield { origin: 'library', source: readText(library)!.text }

  const { included } = info
  const keys = Object.keys(included[0]!.input)
  const calls = keys.length > 1 ? [undefined, `$(${keys.toReversed().join(', ')})`] : [undefined]
  const wordings = outline.tests
    .filter(({ throws }) => throws === 'message')
    .map(({ literals }) => literals.at(-1))
  const errors: (ErrorShape | undefined)[] = included.some(({ expected }) => isError(expected))
    ? [
        undefined,
        { message: false },
        ...wordings.slice(0, 1).map((message) => ({ message: String(message) })),
      ]
    : [undefined]
  const [property, other] = new Set(included.map((item) => item.property))
  const solution = readText(info.files.example[0]!)!.text
  const common = [...new Set(outline.words)].filter(
    (word) => solution.includes(word) && outline.tests.every(({ words }) => words.includes(word)),
  )
  const namings: Generator[] = [
    {},
    ...(other ? [] : common).map((word) => ({ names: { [property!]: word }, exactNames: true })),
  ]
  for (const namespace of new Set([undefined, outline.moduleName]))
    for (const naming of namings)
      for (const call of calls)
        for (const error of errors)
          yield {
            origin: 'search',
            source: printGenerator({ options: { namespace, ...naming, call, error } }),
          }
}

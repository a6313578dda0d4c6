// Puts each case's generated code into the declaration of an existing test (its host), and reads
// the result. The equivalence check then sees the generated test with the same imports and hooks.
import { groupBy } from '../../../support/collections.ts'
import { marginAt } from '../../../support/edit/text.ts'
import { rethrowMachineFault, TrackgenError } from '../../../support/problem.ts'
import { quote } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import { asBody, markLeft } from '../../../engine/layout/forms.ts'
import type { Test } from '../../../engine/map/mapped-suite.ts'
import { readCode } from '../../../reader/generic/suite.ts'
import { supportOf, type ReadGroup, type ReadSuite, type ReadTest } from '../../../reader/model.ts'
import type { SourceSpan } from '../../../reader/terms.ts'
import { declarationOf } from '../read/declaration.ts'
import type { AdoptContext } from '../context.ts'

/** Reads the test that each case would get. Throws if the generated code does not parse. */
export function previewTests(
  context: AdoptContext,
  tests: ReadonlyMap<Case, Test>,
): Map<Case, ReadTest> {
  const { old, replaceable, facts } = context
  const pairs = context.pairs.filter(({ test }) => replaceable.tests.has(test))
  const hostOf = (item: Case): ReadTest => {
    const hasSetup = tests.get(item)!.setup !== undefined
    const alike = pairs.filter(({ test }) => replaceable.tests.get(test)!.length > 0 === hasSetup)
    const pair =
      [...alike, ...pairs].find((other) => other.item === item) ??
      alike.find((other) => other.item.property === item.property) ??
      alike[0]
    return pair?.test ?? [...replaceable.tests.keys()][0]!
  }
  const hosts = new Map([...tests.keys()].map((item) => [item, hostOf(item)]))
  // Without a grammar, only the bodies are compared here. check/ compares the whole suite later.
  if ('tokens' in facts)
    return new Map(
      [...tests].map(([item, { body }]) => {
        const host = hosts.get(item)!
        const code = asBody(markLeft(body.text), marginAt(old.text, host.statements[0]!.start))
        return [item, { ...host, ...readCode(code, facts.tokens) }]
      }),
    )
  const unitOf = (item: Case): ReadTest | ReadGroup => {
    const host = hosts.get(item)!
    return replaceable.tests.get(host)!.length > 0 ? host.group : host
  }
  const fill = (whole: SourceSpan, hole: SourceSpan, code: string): string =>
    old.text.slice(whole.start, hole.start) +
    asBody(code, marginAt(old.text, hole.start)) +
    old.text.slice(hole.end, whole.end)

  let [text, done] = ['', 0]
  const offsets = new Map<Case, number>()
  const units = groupBy([...tests.keys()], (item) => unitOf(item).start)
  for (const cases of units.sort(([a], [b]) => unitOf(a!).start - unitOf(b!).start)) {
    const unit = unitOf(cases[0]!)
    const outer = declarationOf(old, unit)!
    text += old.text.slice(done, outer.attachedStart)
    for (const item of cases) {
      const { body, setup } = tests.get(item)!
      const declaration = declarationOf(old, hosts.get(item)!)!
      if (unit.kind === 'group') {
        const hooks = { start: unit.items[0]!.start, end: supportOf(unit).at(-1)!.end }
        text += `${fill({ start: outer.attachedStart, end: hooks.end }, hooks, setup?.text ?? '')}\n`
      }
      offsets.set(item, text.length + declaration.body.start - declaration.attachedStart)
      text += fill(
        { start: declaration.attachedStart, end: declaration.end },
        declaration.body,
        body.text,
      )
      text += `${unit.kind === 'group' ? old.text.slice(outer.body.end, outer.end) : ''}\n`
    }
    done = outer.end
  }

  const previews = readGenerated(context, text + old.text.slice(done)).tests
  return new Map(
    [...tests.keys()].map((item) => {
      const test = previews.find(
        ({ start, end }) => start <= offsets.get(item)! && end > offsets.get(item)!,
      )
      if (!test) throw new TrackgenError('The generated code cannot be read as the body of a test.')
      return [item, test]
    }),
  )
}

/** This text is in no file, so a syntax error shows the line's code instead of its number. */
function readGenerated({ read }: AdoptContext, text: string): ReadSuite {
  try {
    return read(text)
  } catch (error) {
    rethrowMachineFault(error)
    const { line } = error instanceof TrackgenError ? error.problem : {}
    if (line === undefined) throw error
    const code = quote(text.split('\n')[line - 1]!.trim())
    throw new TrackgenError(`The generated code has a syntax error at ${code}.`, {}, error)
  }
}

import { TrackgenError, type Problem } from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { treatmentOf, type Treatment } from '../../track/cases/marks.ts'
import { mentions, type Code } from '../code/code.ts'
import type { GeneratorModule } from '../generator/load.ts'
import { shapeOf, withChoice } from '../generator/shape.ts'
import type {
  Body,
  BonusTest,
  CodeHelpers,
  Helpers,
  Snippet,
  TestCase,
} from '../generator/types.ts'
import type { ModuleLoader } from '../../support/modules/loader.ts'
import type { Target } from '../target.ts'
import type { Solution } from '../types/solution.ts'
import { doubtsOf } from './doubts.ts'
import { caseHelpers, codeHelpers, toCode } from './helpers.ts'
import { copyCase, ReadTracker } from './reads.ts'
import { Scope } from './scope.ts'
import { TestBuilder } from './test-builder.ts'
import { createNamer } from './test-names.ts'
import { unusedOptions } from './unused-options.ts'

/** One test, as a template sees it. */
export interface Test extends Omit<TestCase, 'comments' | 'scenarios'> {
  /** A name that is unique in the suite, for targets without nesting. */
  name: string
  body: Code
  /** True for all but the suite's first required test. */
  skipped: boolean
  /** A solution need not pass it, so the site must not run it. True for a bonus test too. */
  optional: boolean
  /** The seconds that it may take. */
  timeout?: number
  /** Comment lines for students, to stand above the test. */
  comment?: Code
  /** Code that it shares with the other tests of its innermost group. */
  setup?: Code
}

export interface MappedSuite {
  scope: Scope
  tests: Test[]
  bonus: Test[]
  helpers: Code[]
  problems: Problem[]
}

export interface MapRequest {
  slug: string
  module: GeneratorModule
  target: Target
  loader: ModuleLoader
  included: readonly Case[]
  known: readonly Case[]
  /** Reads the comments at the top of the canonical data. */
  dataComments?(): readonly string[]
  /** For a target with `typing`. */
  solution?: Solution
  /** The name of the stub's file, without its extension. */
  solutionStem?: string
  /** No old suite sets the form: in style 2, shared values and long calls may move out of assertions. */
  mayRearrange?: boolean
}

/** Runs every case through the generator. */
export function mapSuite({
  slug,
  module,
  target,
  loader,
  included,
  known,
  dataComments,
  solution,
  solutionStem,
  mayRearrange,
}: MapRequest): MappedSuite {
  const { generator, path } = module
  const bonusCases = (generator.bonus ?? []).map(bonusCase)
  const withData = bonusCases.filter(({ property }) => property !== '')
  const scope = new Scope({
    slug,
    generator,
    syntax: target.syntax,
    included: [...included, ...withData],
    known,
    solution,
    solutionStem,
    mayRearrange,
  })
  const helpers = codeHelpers(scope, target.comment, dataComments)
  const reads = new ReadTracker()
  const { testName } = target.syntax
  const functions = new Set(solution?.signatures.functions.map(({ name }) => name))
  const nameOf = createNamer(
    known,
    testName && ((words, suffix) => testName(words, suffix, functions.has(words + suffix))),
    scope.writer.style > 1 && !generator.title ? target.syntax.nameRules : undefined,
  )

  const properties = new Set([...included, ...bonusCases].map(({ property }) => property))
  const shapes = new Map([...properties].map((name) => [name, shapeOf(generator, name)]))

  const attempt = <T>(what: string, work: () => T): T => {
    try {
      return work()
    } catch (error) {
      throw loader.explain(error, path, `The generator fails on ${what}`)
    }
  }
  const testOf = (
    item: Case,
    { optional = false, timeout, comment }: Treatment,
    snippet?: Snippet,
  ): Test =>
    attempt(`the case ${quote(fullDescription(item))}${item.uuid ? ` (${item.uuid})` : ''}`, () => {
      const testCase = copyCase(item, target.syntax.float !== undefined)
      scope.shared?.enter(item)
      const usual = shapes.get(item.property)!
      const ignore = reads.watch(item, testCase)
      const shape = withChoice(usual, !snippet && generator.choose?.(testCase, helpers))
      ignore(shape.ignore)
      const shared: Body[] = []
      const allHelpers = (): Helpers => ({
        ...helpers,
        ...caseHelpers(scope, testCase, shape),
        setup: (code) => void shared.push(code),
      })
      const body = snippet
        ? snippetCode(scope, snippet, helpers)
        : toCode(
            scope.writer,
            generator.test?.(testCase, allHelpers()) ??
              new TestBuilder(scope, testCase, shape).body(true),
          )
      if (!body.text.trim())
        throw new TrackgenError('The body is empty.', {
          hint: 'To leave a case out, use tests.toml or exclusions.',
        })
      const { uuid, description, groups, property, input, expected } = item
      const { name, isCut } = nameOf(item)
      return {
        uuid,
        description,
        groups,
        property,
        input,
        expected,
        name,
        body: isCut
          ? helpers.lines(linesOf(fullDescription(item)).map(helpers.comment), body)
          : body,
        skipped: true,
        optional,
        timeout,
        comment: comment?.trim()
          ? helpers.lines(comment.trim().split('\n').map(helpers.comment))
          : undefined,
        ...(shared.length > 0 && { setup: helpers.lines(...shared) }),
      }
    })

  const tests = included.map((item) =>
    testOf(item, treatmentOf(item, generator.marks ?? [], known)),
  )
  const first = tests.find(({ optional }) => !optional)
  if (first) first.skipped = false
  const bonus = (generator.bonus ?? []).map((item, index) =>
    testOf(bonusCases[index]!, { optional: true }, 'body' in item ? item.body : undefined),
  )
  const bodies = codeOf([...tests, ...bonus]).join('\n')
  const snippets = attempt('its helpers', () =>
    usedHelpers(scope, generator.helpers, helpers, bodies),
  )
  const mapped = {
    scope,
    tests,
    bonus,
    helpers: [...snippets, ...(scope.shared?.definitions(bodies) ?? [])],
  }
  const unused = unusedOptions(module, mapped, { loader, language: target.language })
  return {
    ...mapped,
    problems: [...reads.problems(path), ...doubtsOf(module, mapped, known), ...unused],
  }
}

/** All the code that these tests bring. */
export function codeOf(tests: readonly Test[]): Code[] {
  return tests.flatMap(({ setup, body }) => (setup ? [setup, body] : body))
}

function linesOf(text: string): string[] {
  return text.match(/\S.{0,76}(?=\s|$)|\S+/g) ?? []
}

function bonusCase(item: BonusTest): Case {
  const data = 'body' in item ? { property: '', input: {}, expected: {} } : item
  return {
    ...data,
    description: item.description,
    groups: ['bonus'],
    scenarios: [],
    comments: [],
  } as Case
}

function snippetCode({ writer }: Scope, snippet: Snippet, helpers: CodeHelpers): Code {
  return toCode(writer, typeof snippet === 'function' ? snippet(helpers) : snippet)
}

/** Named helpers appear only if a test, or another helper that appears, mentions them. */
function usedHelpers(
  scope: Scope,
  given: Snippet | Record<string, Snippet> | undefined,
  helpers: CodeHelpers,
  bodies: string,
): Code[] {
  if (given === undefined) return []
  if (!isObject(given)) return [snippetCode(scope, given, helpers)]
  const used = new Map<string, Code>()
  const collect = (code: string): void => {
    for (const [name, snippet] of Object.entries(given)) {
      if (used.has(name) || !mentions(code, name)) continue
      used.set(name, snippetCode(scope, snippet, helpers))
      collect(used.get(name)!.text)
    }
  }
  collect(bodies)
  return Object.keys(given).flatMap((name) => used.get(name) ?? [])
}

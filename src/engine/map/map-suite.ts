import type { Problem } from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { treatmentOf, type Treatment } from '../../track/cases/marks.ts'
import { mentions, type Code } from '../code/code.ts'
import type { BonusTest, CodeHelpers, Snippet, TestCase } from '../generator/types.ts'
import type { Placement } from '../layout/file.ts'
import { enforceLimits } from '../limits/limits.ts'
import { doubtsOf } from './doubts.ts'
import {
  createCaseMapper,
  missesBoolean,
  snippetCode,
  type CaseCode,
  type CaseMapper,
  type MapRequest,
} from './map-case.ts'
import type { Scope } from './scope.ts'
import { createNamer } from './test-names.ts'
import { unusedOptions } from './unused-options.ts'

/** One test, as a template sees it. */
export interface Test extends Omit<TestCase, 'comments' | 'scenarios'> {
  /** A name that is unique in the suite, for targets without nesting. */
  name: string
  /** For a target with the generic reader: the test's number, such as `7` or `2.1`. */
  number?: string
  body: Code
  /** True for every test except the suite's first required one. */
  skipped: boolean
  /**
   * True if a solution does not have to pass the test, so the site must not run it. Bonus tests are
   * optional too.
   */
  optional: boolean
  /** The test's time limit, in seconds. */
  timeout?: number
  /** Comment lines for students, to put above the test. */
  comment?: Code
  /** Code that the test shares with the other tests of its innermost group. */
  setup?: Code
  /** The layout file's settings for this test. */
  placement?: Placement
}

export interface MappedSuite {
  scope: Scope
  tests: Test[]
  bonus: Test[]
  helpers: Code[]
  /**
   * Writes the test for any case, even one that `accepts` does not allow. Throws if the generator
   * fails.
   */
  mapCase(item: Case): Test & CaseCode
  /** Like `mapCase`, but returns only the code, which is much quicker. */
  textOf(item: Case): string
  problems: Problem[]
}

/** Runs every case through the generator. */
export function mapSuite(request: MapRequest): MappedSuite {
  const { module, target, loader, included, known, solution } = request
  const { generator, path } = module
  const bonusCases = (generator.bonus ?? []).map(bonusCase)
  const withData = [...included, ...bonusCases.filter(({ property }) => property !== '')]
  const { scope, helpers, reads, codeFor } = createCaseMapper(
    { ...request, included: withData },
    generator.accepts ? 'values' : 'keys',
  )
  const { testName } = target.syntax
  const functions = new Set(solution?.signatures.functions.map(({ name }) => name))
  const nameOf = createNamer(
    known,
    testName && ((words, suffix) => testName(words, suffix, functions.has(words + suffix))),
    scope.writer.style > 1 && !generator.title ? target.syntax.nameRules : undefined,
  )

  // This mapper has its own scope, so the tests that it writes add no imports or helpers to the
  // suite.
  let apart: CaseMapper | undefined
  const mapCase = (item: Case): Test & CaseCode => {
    apart ??= createCaseMapper({ ...request, included: withData, mayRearrange: false }, 'values')
    const { name } = createNamer([], testName)(item)
    const code = apart.codeFor(item)
    if (missesBoolean(apart, item, code)) code.unread.push(['expected'])
    return { ...fieldsOf(item), ...code, name, skipped: false, optional: false }
  }

  let unwatched: CaseMapper | undefined
  const textOf = (item: Case): string => {
    unwatched ??= createCaseMapper({ ...request, included: withData, mayRearrange: false })
    const { setup, body } = unwatched.codeFor(item)
    return `${setup?.text}\n${body.text}`
  }

  const testOf = (
    item: Case,
    { optional = false, timeout, comment }: Treatment,
    snippet?: Snippet,
  ): Test => {
    const { body, setup, unread } = codeFor(item, snippet)
    if (generator.accepts && !bonusCases.includes(item)) {
      const unused = typeof item.expected === 'boolean' ? mapCase(item).unread : unread
      if (unused.length > 0) enforceLimits(module, item, unused)
    }
    const { name, isCut } = nameOf(item)
    const needsDescription = isCut && !module.layout?.forms
    return {
      ...fieldsOf(item),
      name,
      body: needsDescription
        ? helpers.lines(linesOf(fullDescription(item)).map(helpers.comment), body)
        : body,
      skipped: true,
      optional,
      timeout,
      comment: comment?.trim()
        ? helpers.lines(comment.trim().split('\n').map(helpers.comment))
        : undefined,
      ...(setup && { setup }),
    }
  }

  const tests = included.map((item) =>
    testOf(item, treatmentOf(item, generator.marks ?? [], known)),
  )
  const first = tests.find(({ optional }) => !optional)
  if (first) first.skipped = false
  const bonus = (generator.bonus ?? []).map((item, index) =>
    testOf(bonusCases[index]!, { optional: true }, 'body' in item ? item.body : undefined),
  )
  const bodies = codeOf([...tests, ...bonus]).join('\n')
  let snippets: Code[]
  try {
    snippets = usedHelpers(scope, generator.helpers, helpers, bodies)
  } catch (error) {
    throw loader.explain(error, path, 'The generator fails on its helpers')
  }
  const mapped = {
    scope,
    tests,
    bonus,
    mapCase,
    textOf,
    helpers: [...snippets, ...(scope.shared?.definitions(bodies) ?? [])],
  }
  const unused = unusedOptions(module, mapped, { loader, language: target.language })
  return {
    ...mapped,
    problems: [...reads.problems(path), ...doubtsOf(module, mapped, known), ...unused],
  }
}

/** The setup and body of each test. */
export function codeOf(tests: readonly Test[]): Code[] {
  return tests.flatMap(({ setup, body }) => (setup ? [setup, body] : body))
}

function fieldsOf(item: Case): Omit<TestCase, 'comments' | 'scenarios'> {
  const { uuid, description, groups, property, input, expected } = item
  return { uuid, description, groups, property, input, expected }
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

/**
 * Returns the helpers to write. A named helper is included only if a test or an included helper
 * uses it.
 */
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

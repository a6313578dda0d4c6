import { isObject } from '../../support/values.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { treatmentOf, type Treatment } from '../../track/cases/marks.ts'
import { mentions, type Code } from '../code/code.ts'
import type { BonusTest, CodeHelpers, Snippet, TestCase } from '../generator/types.ts'
import { requireAccepted } from '../accepts/enforce.ts'
import { patternWarnings } from './pattern-warnings.ts'
import {
  createCaseMapper,
  ignoresExpectedBoolean,
  snippetCode,
  type CaseMapper,
  type MapRequest,
} from './map-case.ts'
import { codeOf, type CaseCode, type MappedSuite, type Test } from './mapped-suite.ts'
import type { SuiteScope } from './scope.ts'
import { createNamer } from './test-names.ts'
import { unusedOptions } from './unused-options.ts'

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
    scope.writer.styleOptions.shortTestNames && !generator.title
      ? target.syntax.nameRules
      : undefined,
  )

  // This mapper has its own scope, so the tests that it writes add no imports or helpers to the
  // suite.
  let isolated: CaseMapper | undefined
  const mapCase = (item: Case): Test & CaseCode => {
    isolated ??= createCaseMapper({ ...request, included: withData, mayRearrange: false }, 'values')
    const { name } = createNamer([], testName)(item)
    const code = isolated.codeFor(item)
    if (ignoresExpectedBoolean(isolated, item, code)) code.unread.push(['expected'])
    return { name, skipped: false, optional: false, ...fieldsOf(item), ...code }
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
      if (unused.length > 0) requireAccepted(module, item, unused)
    }
    const { name, isCut } = nameOf(item)
    const needsDescription = isCut && !module.layout?.forms
    return {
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
      // On Node 20, an object that starts with a spread is much slower to create and to read.
      ...fieldsOf(item),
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
    problems: [...reads.problems(path), ...patternWarnings(module, mapped, known), ...unused],
  }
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
  scope: SuiteScope,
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

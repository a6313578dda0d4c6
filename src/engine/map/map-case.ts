import type { ModuleLoader } from '../../support/modules/loader.ts'
import { TrackgenError, unlessInvalid } from '../../support/problem.ts'
import { getOwn, stringify } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { Code } from '../code/code.ts'
import type { GeneratorModule } from '../generator/load.ts'
import { optionsForProperty, applyChosenOptions } from '../generator/options.ts'
import type { Body, CodeHelpers, Helpers, Shape, Snippet } from '../generator/types.ts'
import { withLayoutSpelling } from '../layout/spelling.ts'
import { isIgnored } from '../accepts/case-path.ts'
import { watchValues } from '../accepts/enforce.ts'
import type { Target } from '../target.ts'
import type { Solution } from '../types/solution.ts'
import { caseHelpers, codeHelpers, toCode } from './helpers.ts'
import type { CaseCode } from './mapped-suite.ts'
import { copyCase, ReadTracker } from './reads.ts'
import { SuiteScope } from './scope.ts'
import { TestBuilder } from './test-builder.ts'

const PLACEHOLDER = /\{\{(?:title|name|number|uuid|left)\}\}/

export interface MapRequest {
  slug: string
  module: GeneratorModule
  target: Pick<Target, 'syntax' | 'comment' | 'commentEnd' | 'reader' | 'typing' | 'language'>
  loader: ModuleLoader
  included: readonly Case[]
  known: readonly Case[]
  /** Reads the comments at the top of the canonical data. */
  dataComments?(): readonly string[]
  /** For a target with `typing`. */
  solution?: Solution
  /** The name of the stub's file, without its extension. */
  solutionStem?: string
  /**
   * True if no hand-written suite has to be matched, so style 2 may move shared values and long
   * calls out of assertions.
   */
  mayRearrange?: boolean
}

export interface CaseMapper {
  scope: SuiteScope
  helpers: CodeHelpers
  reads: ReadTracker
  /** Runs the generator on one case. If `snippet` is given, it writes the body instead. */
  codeFor(item: Case, snippet?: Snippet): CaseCode
}

/**
 * `watches` says which unused data to detect: every scalar (`values`, reported in `unread`), or
 * only the input keys and `expected` (`keys`, reported through `reads`).
 */
export function createCaseMapper(request: MapRequest, watches?: 'values' | 'keys'): CaseMapper {
  const { module, target, loader, dataComments } = request
  const { generator, path } = module
  const scope = new SuiteScope({
    ...request,
    generator,
    syntax: withLayoutSpelling(target.syntax, module.layout),
  })
  const helpers = codeHelpers(scope, target.comment, dataComments, target.commentEnd)
  const reads = new ReadTracker()
  const shapes = new Map<string, Shape>()

  const write = (item: Case, snippet?: Snippet): CaseCode => {
    const { property } = item
    const placeholder =
      target.reader && PLACEHOLDER.exec(stringify([item.description, item.input, item.expected]))
    if (placeholder)
      throw new TrackgenError(
        `The case's data contains ${placeholder[0]}, which would be mistaken for a placeholder.`,
        {
          hint: 'Exclude the case, or leave it to a hand-written test.',
        },
      )
    const testCase = copyCase(item, target.syntax.float !== undefined)
    scope.shared?.enter(item)
    if (!shapes.has(property)) shapes.set(property, optionsForProperty(generator, property))
    const unreadValues = watches === 'values' ? watchValues(testCase) : undefined
    const ignoreKeys = watches === 'keys' ? reads.watch(item, testCase) : undefined
    const shape = applyChosenOptions(
      shapes.get(property)!,
      !snippet && generator.choose?.(testCase, helpers),
    )
    const { ignore = [] } = shape
    ignoreKeys?.(ignore)
    const shared: Body[] = []
    const allHelpers = (): Helpers => {
      const { fallback, call, check } = caseHelpers(scope, testCase, shape)
      return { fallback, call, check, setup: (code) => void shared.push(code), ...helpers }
    }
    const ofProperty = getOwn(generator.properties, property)
    const body = snippet
      ? snippetCode(scope, snippet, helpers)
      : toCode(
          scope.writer,
          (ofProperty?.test ? ofProperty : generator).test?.(testCase, allHelpers()) ??
            new TestBuilder(scope, testCase, shape).body(true),
        )
    if (!body.text.trim())
      throw new TrackgenError("The test's body is empty.", {
        hint: 'To leave a case out, use tests.toml or exclusions.',
      })
    const unread = unreadValues?.().filter((path) => !isIgnored(path, ignore)) ?? []
    return { body, setup: shared.length > 0 ? helpers.lines(...shared) : undefined, ignore, unread }
  }

  const codeFor: CaseMapper['codeFor'] = (item, snippet) => {
    try {
      return write(item, snippet)
    } catch (error) {
      const which = `${quote(fullDescription(item))}${item.uuid ? ` (${item.uuid})` : ''}`
      throw loader.explain(error, path, `The generator fails on the case ${which}`)
    }
  }
  return { scope, helpers, reads, codeFor }
}

/**
 * Whether the test would be the same if the expected boolean were the opposite. Watching reads
 * cannot detect this, because a generator that destructures `expected` has read it, even if it
 * always asserts true.
 */
export function ignoresExpectedBoolean(
  { codeFor }: CaseMapper,
  item: Case,
  code: CaseCode,
): boolean {
  if (typeof item.expected !== 'boolean' || isIgnored(['expected'], code.ignore)) return false
  const opposite = unlessInvalid(() => codeFor({ ...item, expected: !item.expected }))
  return opposite?.body.text === code.body.text && opposite.setup?.text === code.setup?.text
}

export function snippetCode({ writer }: SuiteScope, snippet: Snippet, helpers: CodeHelpers): Code {
  return toCode(writer, typeof snippet === 'function' ? snippet(helpers) : snippet)
}

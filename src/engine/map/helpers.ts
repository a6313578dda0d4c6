import { TrackgenError } from '../../support/problem.ts'
import { isError } from '../../support/values.ts'
import { camel, kebab, pascal, snake } from '../../support/words.ts'
import { Code, dedent } from '../code/code.ts'
import { inComment, oneLine } from '../code/escape.ts'
import {
  bare,
  flat,
  pinned,
  rows,
  unescaped,
  verbatim,
  withRowsAligned,
  word,
} from '../code/value-helpers.ts'
import { MarkedValue } from '../code/marked-value.ts'
import type { Writer } from '../code/writer.ts'
import type { CodeHelpers, Helpers, Shape, TestCase } from '../generator/types.ts'
import { convert } from './conversions.ts'
import { pick } from './pick.ts'
import type { SuiteScope } from './scope.ts'
import { TestBuilder } from './test-builder.ts'
import { translate } from './translate.ts'

/**
 * Creates the helpers that a generator uses to write code. `commentStart` opens a comment in the
 * target language. `commentEnd` closes it, if the end of the line does not.
 */
export function codeHelpers(
  scope: SuiteScope,
  commentStart: string,
  dataComments: () => readonly string[] = () => [],
  commentEnd?: string,
): CodeHelpers {
  const { writer } = scope
  const literal = (value: unknown): Code => writer.compose([value], String)
  return {
    code: (strings, ...values) => writer.code(strings, withRowsAligned(writer, strings, values)),
    raw: (text) => writer.raw(String(text)),
    literal,
    lines: (...statements) => toCode(writer, statements),
    args: (values, separator) =>
      writer.compose(values, (texts) =>
        texts.join(typeof separator === 'string' ? separator : ', '),
      ),
    rows: (value: unknown, sign?: string) => rows(writer, value, sign),
    indent: (body, levels) =>
      writer.compose([toCode(writer, body)], ([text]) => writer.indent(text!, levels)),
    // Leading dashes are removed, so that a comment made from data can never look like a marker.
    comment(text) {
      const words = commentEnd ? inComment(text, [commentStart, commentEnd]) : oneLine(text)
      return new Code(
        `${commentStart} ${words.replace(/^[-\s]+/, '')} ${commentEnd ?? ''}`.trimEnd(),
      )
    },
    grid: (list) => literal(new MarkedValue('grid', list)),
    flat: (value) => flat(writer, value),
    pinned: (list) => pinned(writer, list, commentStart),
    verbatim,
    unescaped,
    word,
    bare,
    convert: (value, ...conversions) => convert(value, conversions),
    pick,
    translate: (text, vocabulary) => translate(scope, text, vocabulary),
    dataComments,
    isError,
    camel,
    pascal,
    snake,
    kebab,
  }
}

export function caseHelpers(
  scope: SuiteScope,
  testCase: TestCase,
  shape: Shape,
): Omit<Helpers, keyof CodeHelpers | 'setup'> {
  const builder = (overrides?: Shape): TestBuilder =>
    new TestBuilder(scope, testCase, shape, overrides)
  return {
    fallback: (overrides) => builder(overrides).body(),
    call: (pattern, values) => builder().expression(pattern, values),
    check(given: Code, ...rest: [expected?: unknown, over?: Shape]) {
      const actual = toCode(scope.writer, given)
      return rest.length === 0
        ? builder().assert(actual)
        : builder(rest[1]).assertGives(actual, rest[0])
    },
  }
}

/** Turns what a generator returned into code. */
export function toCode(writer: Writer, body: unknown): Code {
  if (body instanceof Code) return body
  if (typeof body === 'string') return writer.raw(dedent(body))
  if (!Array.isArray(body)) {
    const found =
      body instanceof Promise
        ? 'a promise'
        : `a value of type ${body === null ? 'null' : typeof body}`
    throw new TrackgenError(`Expected code, but got ${found}.`, {
      hint: 'Return code`...`, or a list of such fragments.',
    })
  }
  const statements = body.filter((statement) => statement !== undefined && statement !== false)
  return writer.compose(
    statements.map((statement) => toCode(writer, statement)),
    (texts) => texts.join('\n'),
  )
}

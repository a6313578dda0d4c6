import { TrackgenError } from '../../support/problem.ts'
import { isError } from '../../support/values.ts'
import { camel, kebab, pascal, snake } from '../../support/words.ts'
import { Code, dedent } from '../code/code.ts'
import { oneLine } from '../code/escape.ts'
import { Marked } from '../code/marked.ts'
import type { Writer } from '../code/writer.ts'
import { mergeShapes } from '../generator/shape.ts'
import type { CodeHelpers, Helpers, Shape, TestCase } from '../generator/types.ts'
import { convert } from './conversions.ts'
import { errorExpectation, writeAssertion } from './expectation.ts'
import { pick } from './pick.ts'
import { translate } from './pseudo-code.ts'
import type { Scope } from './scope.ts'
import { DEFAULT_CALL, TestWriter } from './test-writer.ts'

/** `commentStart` opens a line comment in the target language. */
export function codeHelpers(
  writer: Writer,
  commentStart: string,
  dataComments: () => readonly string[] = () => [],
): CodeHelpers {
  return {
    code: (strings, ...values) => writer.code(strings, values),
    raw: (text) => writer.raw(String(text)),
    literal: (value) => new Code(writer.literal(value)),
    lines: (...statements) => toCode(writer, statements),
    args: (values) => new Code(values.map((value) => writer.literal(value)).join(', ')),
    indent: (body, levels) => new Code(writer.indent(toCode(writer, body).text, levels)),
    // Leading dashes go, so that data can never spell a marker.
    comment: (text) =>
      new Code(`${commentStart} ${oneLine(text).replace(/^[-\s]+/, '')}`.trimEnd()),
    grid: (rows) => new Code(writer.literal(new Marked('grid', rows))),
    convert: (value, ...conversions) => convert(value, conversions),
    pick,
    translate: (text, vocabulary) => translate(writer, text, vocabulary),
    dataComments,
    isError,
    camel,
    pascal,
    snake,
    kebab,
  }
}

export function caseHelpers(
  scope: Scope,
  testCase: TestCase,
  shape: Shape,
): Omit<Helpers, keyof CodeHelpers> {
  const testWriter = (over?: Shape): TestWriter =>
    new TestWriter(scope, testCase, mergeShapes(shape, over))
  return {
    fallback: (over) => testWriter(over).body(),
    call: (pattern, values) =>
      testWriter().expression(pattern ?? [shape.call ?? DEFAULT_CALL].flat().at(-1)!, values),
    check(actual: Code, ...rest: [expected?: unknown, over?: Shape]) {
      const text = toCode(scope.writer, actual).text
      if (rest.length === 0) return testWriter().assert(text)
      const [value, over] = rest
      const { error, tolerance, unordered } = mergeShapes(shape, over)
      return new Code(
        writeAssertion(
          scope,
          text,
          errorExpectation(value, error, testCase.input) ?? {
            kind: 'value',
            value,
            tolerance,
            unordered,
          },
        ),
      )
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
    throw new TrackgenError(`It gave ${found} where code is needed.`, {
      hint: 'Return code`...`, or a list of such fragments.',
    })
  }
  const statements = body.filter((statement) => statement !== undefined && statement !== false)
  return new Code(statements.map((statement) => toCode(writer, statement).text).join('\n'))
}

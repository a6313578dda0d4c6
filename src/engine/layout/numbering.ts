// For a target with the generic reader: numbers the tests, and fills the placeholders in their
// bodies.
import { getOwn } from '../../support/values.ts'
import { Code, mentions } from '../code/code.ts'
import type { MappedSuite, Test } from '../map/mapped-suite.ts'
import type { RenderRequest } from '../render/suite.ts'
import { fillPlaceholders, markLeft } from './forms.ts'

const NUMBERED = /[\p{L}\p{N}_?!-]*\{\{number\}\}[\p{L}\p{N}_?!-]*/u

/** `2.9` is followed by `2.10`, and `007` by `008`. */
export function numberAfter(number: string): string {
  return number.replace(/\d+$/, (digits) =>
    String(BigInt(digits) + 1n).padStart(digits.length, '0'),
  )
}

/**
 * Each test gets the previous test's number plus one, skipping numbers whose name is already in
 * use.
 */
export function fillBodyPlaceholders(
  { target, module: { layout }, handWritten }: RenderRequest,
  suite: MappedSuite,
): MappedSuite {
  if (!target.reader) return suite
  const all = [...suite.tests, ...suite.bonus]
  const nameOf = ({ placement, body }: Test, number: string): string => {
    const { form = 'test' } = placement ?? {}
    const [pattern = '{{number}}'] =
      NUMBERED.exec(`${getOwn(layout?.forms, form) ?? form}\n${body.text}`) ?? []
    return pattern.replace('{{number}}', number)
  }
  const taken = new Set(all.flatMap((test) => (test.number ? nameOf(test, test.number) : [])))
  const isFree = (name: string): boolean =>
    !taken.has(name) && (/^[\d.]+$/.test(name) || !mentions(handWritten, name))

  let number = '0'
  const tests = all.map((test): Test => {
    if (test.number !== undefined) number = test.number
    else while (!isFree(nameOf(test, (number = numberAfter(number)))));
    taken.add(nameOf(test, number))
    const values = { ...test, number, title: test.description }
    const text = fillPlaceholders(markLeft(test.body.text), values, suite.scope.writer)
    return { ...test, number, body: new Code(text, test.body.parts) }
  })
  const { length } = suite.tests
  return { ...suite, tests: tests.slice(0, length), bonus: tests.slice(length) }
}

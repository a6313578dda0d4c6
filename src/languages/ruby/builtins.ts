import type { Builtins } from '../../engine/code/builtins.ts'
import { methodCall, suffix, addSuffix } from '../shared/operators.ts'

export const builtins: Builtins = {
  length: suffix('.length'),
  distinct: suffix('.uniq.length'),
  contains: methodCall('include?'),
  map(list, change, tools) {
    const [, item, body] = /^->\((\w+)\) \{ (.*) \}$/s.exec(change) ?? []
    return addSuffix(list, item ? `.map { |${item}| ${body} }` : `.map(&${change})`, tools)
  },
  upper: suffix('.upcase'),
  reverse: suffix('.reverse'),
  startsWith: methodCall('start_with?'),
  prefix: (text, length, tools) => addSuffix(text, `[0, ${length}]`, tools),
  // In Ruby, ^ and $ match at every line, so they become \A and \z.
  matches: (text, pattern, { operand }) =>
    `${operand(text)}.match?(${pattern.replace(/^'\^(.*)\$'$/, String.raw`'\A$1\z'`)})`,
  pi: () => 'Math::PI',
  e: () => 'Math::E',
  ln: (number) => `Math.log(${number})`,
  year: suffix('.year'),
  month: suffix('.month'),
  day: suffix('.day'),
  log: () => '[]',
  callback: (log) => `->(reported) { ${log} << reported }`,
}

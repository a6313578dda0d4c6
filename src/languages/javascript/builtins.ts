import type { Builtins } from '../../engine/code/builtins.ts'
import { methodCall, suffix, addSuffix } from '../shared/operators.ts'

export const builtins: Builtins = {
  length: suffix('.length'),
  distinct: (list) => `new Set(${list}).size`,
  contains: methodCall('includes'),
  map: methodCall('map'),
  upper: suffix('.toUpperCase()'),
  reverse: (text) => `[...${text}].reverse().join('')`,
  startsWith: methodCall('startsWith'),
  prefix: (text, length, tools) => addSuffix(text, `.substring(0, ${length})`, tools),
  // `RegExp.test` would convert undefined to the text 'undefined'.
  matches: (text, pattern, { operand }) => `Boolean(${operand(text)}.match(${pattern}))`,
  pi: () => 'Math.PI',
  e: () => 'Math.E',
  ln: (number) => `Math.log(${number})`,
  year: suffix('.getFullYear()'),
  month: (date, { operand }) => `(${operand(date)}.getMonth() + 1)`,
  day: suffix('.getDate()'),
  sure: suffix('!'),
  log: () => '[] as unknown[]',
  callback: (log, { operand }) => `(reported: unknown) => ${operand(log)}.push(reported)`,
}

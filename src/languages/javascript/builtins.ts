import type { Builtins } from '../../engine/code/builtins.ts'

export const builtins: Builtins = {
  length: (list) => `${list}.length`,
  distinct: (list) => `new Set(${list}).size`,
  contains: (list, item) => `${list}.includes(${item})`,
  map: (list, change) => `${list}.map(${change})`,
  upper: (text) => `${text}.toUpperCase()`,
  reverse: (text) => `[...${text}].reverse().join('')`,
  startsWith: (text, start) => `${text}.startsWith(${start})`,
  prefix: (text, length) => `${text}.substring(0, ${length})`,
  // `test` would take undefined for the text 'undefined'.
  matches: (text, pattern) => `Boolean(${text}.match(${pattern}))`,
  pi: () => 'Math.PI',
  e: () => 'Math.E',
  ln: (number) => `Math.log(${number})`,
  year: (date) => `${date}.getFullYear()`,
  month: (date) => `(${date}.getMonth() + 1)`,
  day: (date) => `${date}.getDate()`,
  sure: (value) => `${value}!`,
  log: () => '[] as unknown[]',
  callback: (log) => `(reported: unknown) => ${log}.push(reported)`,
}

import type { Builtins } from '../../engine/code/builtins.ts'

export const builtins: Builtins = {
  length: (list) => `${list}.size()`,
  distinct: (list) => `new HashSet<>(${list}).size()`,
  contains: (list, item) => `${list}.contains(${item})`,
  map: (list, change) => `${list}.stream().map(${change}).toList()`,
  upper: (text) => `${text}.toUpperCase()`,
  reverse: (text) => `new StringBuilder(${text}).reverse().toString()`,
  startsWith: (text, start) => `${text}.startsWith(${start})`,
  prefix: (text, length) => `${text}.substring(0, ${length})`,
  matches: (text, pattern) => `Pattern.compile(${pattern}).matcher(${text}).find()`,
  pi: () => 'Math.PI',
  e: () => 'Math.E',
  ln: (number) => `Math.log(${number})`,
  year: (date) => `${date}.getYear()`,
  month: (date) => `${date}.getMonthValue()`,
  day: (date) => `${date}.getDayOfMonth()`,
  log: () => 'new ArrayList<>()',
  callback: (log) => `${log}::add`,
}

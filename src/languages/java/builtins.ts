import type { Builtins } from '../../engine/code/builtins.ts'
import { methodCall, suffix, addSuffix } from '../shared/operators.ts'

export const builtins: Builtins = {
  length: suffix('.size()'),
  distinct: (list) => `new HashSet<>(${list}).size()`,
  contains: methodCall('contains'),
  map: (list, change, tools) => addSuffix(list, `.stream().map(${change}).toList()`, tools),
  upper: suffix('.toUpperCase()'),
  reverse: (text) => `new StringBuilder(${text}).reverse().toString()`,
  startsWith: methodCall('startsWith'),
  prefix: (text, length, tools) => addSuffix(text, `.substring(0, ${length})`, tools),
  matches: (text, pattern) => `Pattern.compile(${pattern}).matcher(${text}).find()`,
  pi: () => 'Math.PI',
  e: () => 'Math.E',
  ln: (number) => `Math.log(${number})`,
  year: suffix('.getYear()'),
  month: suffix('.getMonthValue()'),
  day: suffix('.getDayOfMonth()'),
  log: () => 'new ArrayList<>()',
  callback: (log) => `${log}::add`,
}

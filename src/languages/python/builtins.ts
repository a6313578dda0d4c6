import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import type { Builtins } from '../../engine/code/builtins.ts'
import { methodCall, suffix, addSuffix } from '../shared/operators.ts'

function fromModule(module: string, code: string, { use }: SyntaxTools): string {
  use(module)
  return `${module}.${code}`
}

export const builtins: Builtins = {
  length: (list) => `len(${list})`,
  distinct: (list) => `len(set(${list}))`,
  contains: (list, item, { operand }) => `(${operand(item, 'join')} in ${operand(list, 'join')})`,
  map(list, change, { operand }) {
    const [, item, body] = /^lambda (\w+): (.*)$/s.exec(change) ?? []
    return item
      ? `[${body} for ${item} in ${operand(list, 'or')}]`
      : `list(map(${change}, ${list}))`
  },
  upper: suffix('.upper()'),
  reverse: suffix('[::-1]'),
  startsWith: methodCall('startswith'),
  prefix: (text, length, tools) => addSuffix(text, `[:${length}]`, tools),
  matches: (text, pattern, tools) =>
    `bool(${fromModule('re', `search(${pattern}, ${text})`, tools)})`,
  pi: (tools) => fromModule('math', 'pi', tools),
  e: (tools) => fromModule('math', 'e', tools),
  ln: (number, tools) => fromModule('math', `log(${number})`, tools),
  year: suffix('.year'),
  month: suffix('.month'),
  day: suffix('.day'),
  log: () => '[]',
  callback: suffix('.append'),
}

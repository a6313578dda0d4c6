import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import type { Builtins } from '../../engine/code/builtins.ts'
import { methodCall, suffix, suffixed } from '../shared/operators.ts'

function from(module: string, code: string, { use }: SyntaxTools): string {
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
  prefix: (text, length, tools) => suffixed(text, `[:${length}]`, tools),
  matches: (text, pattern, tools) => `bool(${from('re', `search(${pattern}, ${text})`, tools)})`,
  pi: (tools) => from('math', 'pi', tools),
  e: (tools) => from('math', 'e', tools),
  ln: (number, tools) => from('math', `log(${number})`, tools),
  year: suffix('.year'),
  month: suffix('.month'),
  day: suffix('.day'),
  log: () => '[]',
  callback: suffix('.append'),
}

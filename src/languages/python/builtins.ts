import type { SyntaxTools } from '../../engine/code/syntax.ts'
import type { Builtins } from '../../engine/code/builtins.ts'

function from(module: string, code: string, { use }: SyntaxTools): string {
  use(module)
  return `${module}.${code}`
}

export const builtins: Builtins = {
  length: (list) => `len(${list})`,
  distinct: (list) => `len(set(${list}))`,
  contains: (list, item) => `(${item} in ${list})`,
  map(list, change) {
    const [, item, body] = /^lambda (\w+): (.*)$/s.exec(change) ?? []
    return item ? `[${body} for ${item} in ${list}]` : `list(map(${change}, ${list}))`
  },
  upper: (text) => `${text}.upper()`,
  reverse: (text) => `${text}[::-1]`,
  startsWith: (text, start) => `${text}.startswith(${start})`,
  prefix: (text, length) => `${text}[:${length}]`,
  matches: (text, pattern, tools) => `bool(${from('re', `search(${pattern}, ${text})`, tools)})`,
  pi: (tools) => from('math', 'pi', tools),
  e: (tools) => from('math', 'e', tools),
  ln: (number, tools) => from('math', `log(${number})`, tools),
  year: (date) => `${date}.year`,
  month: (date) => `${date}.month`,
  day: (date) => `${date}.day`,
  log: () => '[]',
  callback: (log) => `${log}.append`,
}

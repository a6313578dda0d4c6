import { TrackgenError } from '../../support/problem.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import type { Builtins } from '../../engine/code/builtins.ts'
import { addPrefix } from '../shared/operators.ts'
import { flatCall } from '../shared/layout.ts'

/** Calls a function that Lua does not have, and asks the template to define it in the suite. */
function helper(name: string, args: string[], { use }: SyntaxTools): string {
  use(name)
  return flatCall(name, args)
}

export const builtins: Builtins = {
  length: (list, tools) => addPrefix('#', list, tools),
  distinct: (list, tools) => helper('count_distinct', [list], tools),
  contains: (list, item, tools) => helper('list_contains', [list, item], tools),
  map: (list, change, tools) => helper('list_map', [list, change], tools),
  upper: (text) => `string.upper(${text})`,
  reverse: (text) => `string.reverse(${text})`,
  startsWith: (text, start) => `(string.find(${text}, ${start}, 1, true) == 1)`,
  prefix: (text, length) => `string.sub(${text}, 1, ${length})`,
  matches(text, pattern) {
    if (/^'(?:[\w ^$.*+?]|\[[\w ^-]+\])*'$/.test(pattern))
      return `(string.find(${text}, ${pattern}) ~= nil)`
    throw new TrackgenError(
      `The regular expression ${pattern} cannot be written as a Lua pattern.`,
      {
        hint: "Write this test's body with test().",
      },
    )
  },
  pi: () => 'math.pi',
  e: () => 'math.exp(1)',
  ln: (number) => `math.log(${number})`,
  year: (date) => `os.date('*t', ${date}).year`,
  month: (date) => `os.date('*t', ${date}).month`,
  day: (date) => `os.date('*t', ${date}).day`,
  log: () => '{}',
  callback: (log) => `function(reported) table.insert(${log}, reported) end`,
}

import type { Builtins } from '../../engine/code/builtins.ts'

export const builtins: Builtins = {
  length: (list) => `${list}.length`,
  distinct: (list) => `${list}.uniq.length`,
  contains: (list, item) => `${list}.include?(${item})`,
  map(list, change) {
    const [, item, body] = /^->\((\w+)\) \{ (.*) \}$/s.exec(change) ?? []
    return item ? `${list}.map { |${item}| ${body} }` : `${list}.map(&${change})`
  },
  upper: (text) => `${text}.upcase`,
  reverse: (text) => `${text}.reverse`,
  startsWith: (text, start) => `${text}.start_with?(${start})`,
  prefix: (text, length) => `${text}[0, ${length}]`,
  // Ruby's own ^ and $ match at every line.
  matches: (text, pattern) =>
    `${text}.match?(${pattern.replace(/^'\^(.*)\$'$/, String.raw`'\A$1\z'`)})`,
  pi: () => 'Math::PI',
  e: () => 'Math::E',
  ln: (number) => `Math.log(${number})`,
  year: (date) => `${date}.year`,
  month: (date) => `${date}.month`,
  day: (date) => `${date}.day`,
  log: () => '[]',
  callback: (log) => `->(reported) { ${log} << reported }`,
}

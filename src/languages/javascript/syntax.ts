import type { DateParts, Syntax } from '../../engine/code/syntax.ts'
import type { Entry, SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { ternary } from '../shared/operators.ts'
import { packLines } from '../../engine/code/code.ts'
import { braceBlock, flatCall } from '../shared/layout.ts'
import { equal, throws, approximately, arrowBody, compare } from './assertions.ts'
import { builtins } from './builtins.ts'

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof undefined var void while with yield`
const SUITE_NAMES =
  'describe expect it test xit xtest inAnyOrder inAnyOrderDeep listOf sortKey within'
const ERRORS = 'Error RangeError ReferenceError SyntaxError TypeError'

export const syntax: Syntax = {
  indent: '  ',
  null: 'null',
  absent: 'undefined',
  true: 'true',
  false: 'false',
  string,
  lines: (lines, tools) => `${list(lines, tools)}.join('\\n')`,
  bigint: (digits) => `${digits}n`,
  list,
  object: (entries, { wrap }) => wrap('{ ', entries.map(field), ' }'),
  map: (entries, tools) =>
    collection(
      'Map',
      entries.map(({ key, value }) => `[${key}, ${value}]`),
      tools,
    ),
  set: (items, tools) => collection('Set', items, tools),
  date,

  reserved: `${KEYWORDS} ${SUITE_NAMES} ${ERRORS}`.split(/\s+/),
  loosestReceiver: 'new',
  call: flatCall,
  construct: (name, args) => flatCall(`new ${name}`, args),
  operator: (left, sign, right, { infix }) => infix(left, sign.replace(/^[=!]=$/, '$&='), right),
  conditional: ternary,
  lambda: (parameters, body) => `(${parameters.join(', ')}) => ${arrowBody(body)}`,
  assign: (name, value) => `const ${name} = ${value}`,
  sharedValue: (name, value, tools) => ({
    definition: braceBlock(`function ${name}()`, `return ${value}`, tools),
    call: `${name}()`,
  }),
  loop: ({ item, list, body }) => `for (const ${item} of ${list}) ${body}`,
  repeat: ({ counter, times, body }, tools) =>
    braceBlock(`for (let ${counter} = 0; ${counter} < ${times}; ${counter}++)`, body, tools),
  builtins,

  approximately,
  equal,
  compare,
  throws,
}

function string(text: string, { escape }: SyntaxTools): string {
  const unicode = (point: number): string =>
    point > 0xffff ? `\\u{${point.toString(16)}}` : `\\u${point.toString(16).padStart(4, '0')}`
  return `'${escape(text, "'", unicode)}'`
}

/** A number, a decimal number in quotes, or a keyword. These items are not rows of a grid. */
const SINGLE_VALUE = /^(?:-?\d[\w.+-]*|'-?\d+\.\d+'|true|false|null|undefined)$/

/** Formatters put a short list on one line, so a grid gets a comment that prevents this. */
function list(items: string[], tools: SyntaxTools): string {
  const { wrap, isGrid } = tools
  const areShortWords = items.length > 10 && items.every((item) => /^'[\w#]{1,2}'$/.test(item))
  if (areShortWords && !isGrid && !tools.isFlat) return wordList(items, tools)
  const text = wrap('[', items, ']')
  const hasRows = isGrid && !items.every((item) => SINGLE_VALUE.test(item))
  const couldCollapse = hasRows && items.join(', ').length <= 100
  const needsComment =
    couldCollapse && (!tools.styleOptions.rowCommentOnlyOnPictures || isPicture(items))
  return needsComment ? text.replace('\n', `\n  // ${items.length} rows\n`) : text
}

/**
 * Whether rows must stay on separate lines. Sentences and hands of cards read as well on one line.
 */
function isPicture(rows: readonly string[]): boolean {
  const isProse = (row: string): boolean =>
    /[?!;,]/.test(row) || (/[a-z]{3}/.test(row) && row.includes(' '))
  const isWords = (row: string): boolean => /^'\w{2,}(?: \w{2,})+'$/.test(row) && /[a-z]/i.test(row)
  return !rows.some(isProse) && !rows.every(isWords)
}

/**
 * Writes many short strings as one `listOf('2 3 J Q')`. In an array, a formatter would give each
 * card or note its own line.
 */
function wordList(items: string[], { indent, use }: SyntaxTools): string {
  use('listOf')
  const words = items.map((item) => item.slice(1, -1))
  if (words.join(' ').length <= 40) return `listOf('${words.join(' ')}')`
  return `listOf(\`\n${indent(packLines(words, 60).join('\n'))}\n\`)`
}

function collection(type: string, items: string[], { wrap }: SyntaxTools): string {
  return `new ${type}(${items.length > 0 ? wrap('[', items, ']') : ''})`
}

function field({ name = '', key, value }: Entry): string {
  // Without brackets, this key would set the prototype.
  if (name === '__proto__') return `[${key}]: ${value}`
  const isName = /^[A-Za-z_$][\w$]*$/.test(name)
  if (isName && name === value && !syntax.reserved?.includes(name)) return name
  return `${isName || /^(?:0|[1-9]\d{0,8})$/.test(name) ? name : key}: ${value}`
}

function date({ year, month, day, time, iso, isLocal }: DateParts): string {
  if (!isLocal) return `new Date('${iso}${time ? 'Z' : ''}')`
  return `new Date(${[year, month - 1, day, ...(time ? [time.hour, time.minute, time.second] : [])].join(', ')})`
}

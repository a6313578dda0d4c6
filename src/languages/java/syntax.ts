import type { Printed } from '../../engine/code/precedence.ts'
import type { Syntax } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { pascal } from '../../support/words.ts'
import { addPrefix, addSuffix, ternary } from '../shared/operators.ts'
import { braceBlock } from '../shared/layout.ts'
import { compare, comparedAs, equal, throws } from './assertions.ts'
import { builtins } from './builtins.ts'
import * as literals from './literals.ts'
import { argumentList, isMultilineString, rows } from './literals.ts'
import { ARRAY, isNameable, printType } from './types/names.ts'
import { classOf, MAX_TEST_NAME, naming, RESERVED, testName } from './naming.ts'
import { simpleName } from './exceptions.ts'

export const syntax: Syntax = {
  style: 2,
  indent: '    ',
  null: 'null',
  true: 'true',
  false: 'false',
  string: literals.string,
  character: literals.character,
  lines: literals.lines,
  integer: literals.integer,
  bigint: literals.bigint,
  symbol: literals.symbol,
  float: literals.float,
  list: literals.list,
  set: literals.set,
  object: literals.map,
  option: literals.option,
  date: literals.date,
  convert: (code, from, to, tools) =>
    from.kind === 'option' && !['option', 'void', 'unknown'].includes(to.kind)
      ? addSuffix(code, '.orElseThrow()', tools)
      : code,

  naming,
  testName,
  nameRules: { maxLength: MAX_TEST_NAME },
  reserved: RESERVED,
  namespace: (slug, stem = pascal(slug)) => classOf(stem),
  // A class name needs no prefix. Any other name is a member of the class named after the file.
  reference: (name, namespace) =>
    namespace === undefined || /^[A-Z](?:.*[a-z]|$)/.test(name) ? name : `${namespace}.${name}`,
  loosestReceiver: 'number',
  call: (callee, args) => callee + argumentList(args),
  construct,
  index,
  operator,
  quotient: (left, right, tools) =>
    tools.infix(addPrefix('(double) ', left, tools, 'number').text, '/', right),
  conditional: ternary,
  lambda: (names, body) => `${names.length === 1 ? names[0] : `(${names.join(', ')})`} -> ${body}`,
  assign,
  sharedValue(name, value, tools) {
    if (!isNameable(tools.type)) return undefined
    const body = `return${isMultilineString(value) ? rows([value]) : ` ${value}`};`
    const definition = braceBlock(`private static ${typeName(tools)} ${name}()`, body, tools)
    return { definition, call: `${name}()` }
  },
  statement: (code) => `${code};`,
  loop: ({ item, list, body }, tools) =>
    braceBlock(`for (${typeName(tools)} ${item} : ${list})`, body, tools),
  repeat: ({ counter, times, body }, tools) =>
    braceBlock(`for (int ${counter} = 0; ${counter} < ${times}; ${counter}++)`, body, tools),
  builtins,

  equal,
  comparedAs,
  compare,
  throws,
}

function construct(name: string, args: string[], { declaration }: SyntaxTools): string {
  const { path = name, typeParameters = [] } = declaration(simpleName(name)) ?? {}
  return `new ${path}${typeParameters.length > 0 ? '<>' : ''}${argumentList(args)}`
}

/** The name of `tools.type` in a suite, or `var` if a suite cannot name the type. */
function typeName({ type, declaration }: SyntaxTools): string {
  return isNameable(type)
    ? printType(type).replace(/\w+/g, (word) => declaration(word)?.path ?? word)
    : 'var'
}

function assign(name: string, value: string, tools: SyntaxTools): string {
  const start = `${typeName(tools)} ${name} =`
  if (isMultilineString(value)) return `${start}${rows([value])};`
  const created = `new ${typeName(tools)}{`
  return `${start} ${value.startsWith(created) ? value.slice(created.length - 1) : value};`
}

function index(receiver: string, key: string, { type }: SyntaxTools): string {
  if (type?.name === ARRAY) return `${receiver}[${key}]`
  return `${receiver}.${type?.kind === 'string' ? 'charAt' : 'get'}(${key})`
}

function operator(left: string, sign: string, right: string, tools: SyntaxTools): string | Printed {
  if (sign === '**') return `Math.pow(${left}, ${right})`
  const isNumeric = [left, right].some((side) => /^-?[\d.]+L?$|^'/.test(side))
  if (isNumeric || !/^[=!]=$/.test(sign)) return tools.infix(left, sign, right)
  return `${sign === '!=' ? '!' : ''}Objects.equals(${left}, ${right})`
}

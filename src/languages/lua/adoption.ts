import { runtimePath } from '../shared/runtime.ts'
import type { Adoption, Literal } from '../../engine/adoption.ts'
import { optionOf, type Dialect } from '../shared/outline/facts.ts'
import { suiteReader } from '../shared/outline/reader.ts'
import type { Node, Statement } from '../shared/outline/tree.ts'
import { parseSuite } from './parse.ts'

const IMPLIED = new Map<string, Literal>([
  ['', true],
  ['true', true],
  ['truthy', true],
  ['false', false],
  ['falsy', false],
  ['nil', null],
])

/** `assert.are.same` and `assert.are_same` are one to luassert, so both become `assert_are_same`. */
function pathOf({ kind, name = '', receiver, children }: Node): string {
  const owner = kind === 'member' ? children[0] : receiver
  return owner ? `${pathOf(owner)}_${name}` : name
}

const assertionOf: Dialect['assertionOf'] = (call, constant) => {
  const { children, receiver } = call
  const path = pathOf(call).toLowerCase()
  const operands = children.slice(0, 2)
  const number = (node?: Node): number | undefined => {
    const value = constant(node)
    return typeof value === 'number' ? value : undefined
  }
  if (path === 'assert_matches' && !receiver) {
    const ignoresOrder = !!optionOf(call, 'unordered')
    return { operands, tolerance: number(optionOf(call, 'tolerance')), ignoresOrder }
  }
  if (path !== 'assert' && !(receiver && path.startsWith('assert_'))) return undefined
  const word = path.replace(/^assert(?:_(?:is|are|has)(?![a-z]))*_?/, '')
  if (IMPLIED.has(word)) return { operands: children.slice(0, 1), implies: IMPLIED.get(word) }
  if (/^(?:same|equals?)$/.test(word)) return { operands }
  if (word === 'near') return { operands, tolerance: number(children[2]) }
  if (/^errors?$/.test(word)) return { operands, throws: children[1] ? 'message' : 'any' }
  // Any other is kept as a word, so that a test with it is not taken for a plain comparison.
  return { operands: [...(receiver ? [receiver] : []), ...children], implies: word }
}

/** The variable that holds the first module that the suite loads as a whole. */
function moduleName(statements: readonly Statement[]): string | undefined {
  return statements.flatMap(({ imports = [] }) => imports)[0]?.local
}

export const adoption: Adoption = {
  probe: ['lua', runtimePath('lua', 'probe.lua')],
  ...suiteReader({
    parse: parseSuite,
    moduleName,
    assertionOf,
    expectsFirst: true,
    orderless: /^sort$/,
    noise: /^(?:self|assert|require|table|concat)$/,
    comment: '--',
    closesGroups: true,
    shadows: true,
    gap: 1,
  }),
}

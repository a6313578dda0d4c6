import { TrackgenError } from '../../support/problem.ts'
import { isIdentifier, quote } from '../../support/words.ts'
import {
  RELATION_KINDS,
  SIMPLE_KINDS,
  type Alternative,
  type CaseType,
  type DataType,
} from './data-type.ts'

const TOKEN =
  /->|\.\.\.|"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4}|[\x7f-\x9f])*"|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?|\w+|\S/gu

/** Reads one entry of `accepts`, such as `{ year: integer } -> boolean | error`. */
export function parseCaseType(source: string): CaseType {
  const tokens: string[] = source.match(TOKEN) ?? []

  const fail = (wanted: string): never => {
    const found = tokens[0] === undefined ? 'the end' : quote(tokens[0])
    throw new TrackgenError(
      `Cannot parse the entry ${quote(source.trim().replace(/\s*\n\s*/g, ' '))}: expected ${wanted}, but found ${found}.`,
      {
        hint: "An entry looks like '{ words: string[], limit?: integer } -> boolean | error'. To give a property several entries, put them in a list: ['…', '…'].",
      },
    )
  }
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined
  const expect = (token: string): boolean => take(token) || fail(quote(token))
  const isString = (): boolean => /^".+/s.test(tokens[0] ?? '')

  function closedBy<T>(close: string, value: T): T {
    expect(close)
    return value
  }

  function sequence<T>(close: string, item: () => T): T[] {
    const items: T[] = []
    while (!take(close)) {
      items.push(item())
      if (tokens[0] !== close && !take(',')) fail(`"," or ${quote(close)}`)
    }
    return items
  }

  function key(): string {
    if (isString()) return JSON.parse(tokens.shift()!) as string
    return isIdentifier(tokens[0] ?? '') ? tokens.shift()! : fail('a key')
  }

  function union(): DataType {
    const type: DataType = []
    do {
      let part = take('(') ? closedBy(')', union()) : [alternative()]
      while (take('[')) part = closedBy(']', [{ kind: 'list', item: part, needsItems: false }])
      type.push(...part)
    } while (take('|'))
    return type
  }

  function alternative(): Alternative {
    const kind = SIMPLE_KINDS.find(take)
    if (kind) return { kind }
    if (take('error'))
      return { kind: 'error', message: take('(') ? closedBy(')', union()) : undefined }
    const relation = RELATION_KINDS.find(take)
    if (relation && expect('(')) {
      const path = [key()]
      while (take('.')) path.push(key())
      return closedBy(')', { kind: relation, path })
    }
    if (take('[')) return listOrTuple()
    if (take('{')) return recordOrMap()
    if (/^-?\d+$/.test(tokens[0] ?? '')) return { kind: 'literal', value: BigInt(tokens.shift()!) }
    if (/^-?\d/.test(tokens[0] ?? '')) return { kind: 'literal', value: Number(tokens.shift()) }
    if (!isString() && tokens[0] !== 'true' && tokens[0] !== 'false') fail('a type')
    return { kind: 'literal', value: JSON.parse(tokens.shift()!) as string | boolean }
  }

  function listOrTuple(): Alternative {
    if (take(']')) return { kind: 'tuple', items: [] }
    const first = union()
    if (!take(',')) return closedBy(']', { kind: 'tuple', items: [first] })
    if (take('...')) return closedBy(']', { kind: 'list', item: first, needsItems: true })
    return { kind: 'tuple', items: [first, ...sequence(']', union)] }
  }

  function recordOrMap(): Alternative {
    if (take('[') && ['key', ']', ':'].every(expect))
      return closedBy('}', { kind: 'map', value: union() })
    const fields = sequence('}', () => {
      const [name, isOptional] = [key(), take('?')]
      expect(':')
      return { key: name, isOptional, type: union() }
    })
    return { kind: 'record', fields }
  }

  const input = closedBy('->', union())
  const expected = union()
  return tokens.length > 0 ? fail('the end') : { input, expected }
}

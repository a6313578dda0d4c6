// Describes a solution's values to `trackgen adopt`.

const MAX_DEPTH = 64
const MAX_ITEMS = 50_000
const BUILT_IN = [
  Object.prototype,
  Function.prototype,
  Array.prototype,
  Map.prototype,
  Set.prototype,
  Date.prototype,
  Error.prototype,
]

export function encode(root) {
  let budget = MAX_ITEMS
  const open = new Set()
  const visit = (value) => {
    if (value === undefined) return { is: 'undefined' }
    if (typeof value === 'bigint') return { is: 'bigint', text: String(value) }
    if (value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value))
      return value
    if (typeof value !== 'object' || value instanceof Promise)
      return { is: 'opaque', text: typeof value }
    if (open.has(value) || open.size > MAX_DEPTH || --budget < 0)
      return { is: 'opaque', text: 'endless' }
    open.add(value)
    const encoded = encodeObject(value, visit)
    open.delete(value)
    return encoded
  }
  return visit(root)
}

function encodeObject(value, visit) {
  const pairs = (entries) => entries.map((pair) => pair.map(visit))
  if (Array.isArray(value))
    return value.length > MAX_ITEMS ? { is: 'opaque', text: 'endless' } : Array.from(value, visit)
  if (value instanceof Set) return { is: 'set', items: [...value].map(visit) }
  if (value instanceof Map) return { is: 'map', entries: pairs([...value]) }
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    const clock = (time) => new Date(time).toISOString().replace(/(?:\.000)?Z$/, '')
    return {
      is: 'date',
      utc: clock(value),
      local: clock(value - value.getTimezoneOffset() * 60_000),
    }
  }
  // toEqual looks at an instance's own fields, and not at its class.
  return { is: 'object', entries: pairs(Object.entries(value)) }
}

export function membersOf(value) {
  const members = new Map()
  const isPlainList = Array.isArray(value) && Object.getPrototypeOf(value) === Array.prototype
  if (Object(value) !== value || isPlainList) return []
  for (
    let owner = value;
    owner && !BUILT_IN.includes(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    const skipped =
      typeof owner === 'function'
        ? ['length', 'name', 'prototype', 'arguments', 'caller']
        : ['constructor']
    for (const [name, { value: item }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (!members.has(name) && !skipped.includes(name)) members.set(name, memberOf(name, item))
    }
  }
  return [...members.values()]
}

function memberOf(name, item) {
  if (typeof item !== 'function') return { name, kind: 'value' }
  if (item.prototype instanceof Error) return { name, kind: 'error' }
  const source = Function.prototype.toString.call(item)
  const isClass =
    /^class\b/.test(source) ||
    (/^[A-Z]/.test(name) && item.prototype !== undefined && /\bthis\./.test(source))
  const signature = /^class\b/.test(source) ? /\bconstructor\s*(\([^]*)/.exec(source)?.[1] : source
  const parameters = /^[^(=]*\(([^]*?)\)\s*(?:\{|=>)/.exec(signature ?? '')?.[1] ?? ''
  const fields = /^\s*\{([^}]*)\}/.exec(parameters)?.[1]
  const listed =
    parameters.trim() === ''
      ? 0
      : parameters.replace(/\{[^}]*\}|\[[^\]]*\]|,\s*$/g, '').split(',').length
  const isOpen =
    /\barguments\b/.test(source) ||
    (signature === undefined && /^class\b[^{]*\bextends\b/.test(source))
  const most =
    isOpen || /(?:^|,)\s*\.\.\./.test(parameters.replace(/\[[^\]]*\]/g, ''))
      ? 99
      : Math.max(listed, item.length)
  const keywords = fields?.split(',').flatMap((field) => /^\s*(\w+)/.exec(field)?.[1] ?? [])
  return { name, kind: isClass ? 'class' : 'function', arity: [item.length, most], keywords }
}

/** The errors that V8 raises by itself, as opposed to those that a solution throws. */
export function isAccident(error) {
  const wording =
    /^Cannot (?:read|set|mix|convert|destructure)|is not (?:a function|a constructor|iterable|defined)|^Maximum call stack|^Invalid (?:array|string) length|^Reduce of empty/
  return (
    error instanceof ReferenceError ||
    error instanceof SyntaxError ||
    ((error instanceof TypeError || error instanceof RangeError) && wording.test(error.message))
  )
}

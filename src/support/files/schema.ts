import type { ErrorObject } from 'ajv'
import { didYouMean } from '../suggest.ts'
import { stringify } from '../values.ts'
import { count, quote } from '../words.ts'
import type { KeyPath } from './json.ts'
import { validatorFor } from './validators.ts'

/** One way in which a value breaks a schema, in plain words. */
export interface Violation {
  path: KeyPath
  /** The schema keyword that failed, such as `required`. */
  keyword: string
  /** Whether the error is in the last key of `path` or in its value. */
  part: 'key' | 'value'
  /** The missing key, for the keyword `required`. */
  key?: string
  cause: string
  hint?: string
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'a whole number',
  null: 'null',
  number: 'a number',
  object: 'an object',
  string: 'a string',
}

/**
 * Checks a value against `schemas/<name>.schema.json`. The schemas branch with `if` instead of
 * `oneOf`, so that each mistake is reported once. A `title` next to a `pattern` describes that
 * pattern in messages.
 */
export function findViolations(name: string, value: unknown): Violation[] {
  const validate = validatorFor(name)
  if (validate(value)) return []
  const violations = (validate.errors ?? [])
    .filter(({ keyword }) => keyword !== 'if')
    .map(toViolation)
  // A misspelt key is also reported as a missing key. The misspelling is more useful, so it goes
  // first.
  const isTypo = ({ part, hint }: Violation): boolean => part === 'key' && !!hint?.startsWith('Did')
  return [...violations.filter(isTypo), ...violations.filter((violation) => !isTypo(violation))]
}

/** Formats a path as in `exercises.practice[3].slug`. */
function describePath(path: KeyPath): string {
  const parts = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
  return parts.join('').replace(/^\./, '')
}

function toViolation(error: ErrorObject): Violation {
  const { keyword, params, parentSchema } = error
  const path = error.instancePath
    .split('/')
    .slice(1)
    .map((key) =>
      /^\d+$/.test(key) ? Number(key) : key.replaceAll('~1', '/').replaceAll('~0', '~'),
    )
  if (keyword === 'additionalProperties') {
    const key = String(params.additionalProperty)
    const known = Object.keys((parentSchema?.properties ?? {}) as object)
    const hint = didYouMean(key, known) ?? `The known keys are ${known.join(', ')}.`
    return {
      path: [...path, key],
      keyword,
      part: 'key',
      cause: `the key ${quote(key)} is unknown`,
      hint,
    }
  }
  if (keyword === 'required') {
    const key = String(params.missingProperty)
    const cause = `the key ${quote(key)} is missing`
    return { path, keyword, part: 'value', key, cause, hint: 'Add it.' }
  }
  const from = path.findLastIndex((key) => typeof key === 'string')
  const subject =
    path.length > 0 ? quote(describePath(path.slice(Math.max(from, 0)))) : 'the content'
  const hint = keyword === 'enum' ? suggestValue(error) : undefined
  return { path, keyword, part: 'value', cause: `${subject} must ${requirementOf(error)}`, hint }
}

/**
 * Suggests a similar value. Otherwise it lists the values, if the message has only their `title`.
 */
function suggestValue({ data, params, parentSchema }: ErrorObject): string | undefined {
  const known = (params.allowedValues as unknown[]).map(String)
  const near = typeof data === 'string' ? didYouMean(data, known) : undefined
  return near ?? (parentSchema?.title ? `Use one of ${known.join(', ')}.` : undefined)
}

function requirementOf({ keyword, params, parentSchema, data, message }: ErrorObject): string {
  const text = stringify(data) ?? typeof data
  const found = `not ${text.length > 60 ? `${text.slice(0, 57)}...` : text}`
  const limit = Number(params.limit)
  switch (keyword) {
    case 'type':
      return `be ${[params.type as string]
        .flat()
        .map((type) => TYPE_NAMES[type])
        .join(' or ')}, ${found}`
    case 'pattern':
      return `be ${String(parentSchema?.title ?? `text that matches ${params.pattern}`)}, ${found}`
    case 'enum':
      if (parentSchema?.title) return `be ${String(parentSchema.title)}, ${found}`
      return `be one of ${(params.allowedValues as unknown[]).map(stringify).join(', ')}, ${found}`
    case 'const':
      return `be ${stringify(params.allowedValue)}, ${found}`
    case 'minimum':
      return `be at least ${limit}, ${found}`
    case 'maximum':
      return `be at most ${limit}, ${found}`
    case 'minItems':
    case 'minLength':
    case 'minProperties':
      return limit === 1 ? 'not be empty' : `have at least ${count(limit, 'item')}`
    case 'maxItems':
      return `have at most ${count(limit, 'item')}`
    case 'maxLength':
      return `have at most ${count(limit, 'character')}, not ${[...(data as string)].length}`
    case 'uniqueItems':
      return `not list ${stringify((data as unknown[])[Number(params.i)])} twice`
    default:
      return (message ?? 'be valid').replace(/^must /, '')
  }
}

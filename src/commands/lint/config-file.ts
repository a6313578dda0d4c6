import { didYouMean } from '../../support/suggest.ts'
import { capitalize, quote } from '../../support/words.ts'
import { parseJson, type KeyPath } from '../../support/files/json.ts'
import { findViolations, type Violation } from '../../support/files/schema.ts'
import { readText } from '../../support/files/text.ts'
import { JsonField, findRepeats } from './field.ts'
import type { Findings } from './findings.ts'
import { outlineOf, type SchemaOutline } from './outline.ts'
import type { RuleName } from './rules.ts'

/** Each schema, and the rule under which its violations are reported. */
const SCHEMA_RULES = {
  track: 'track-config',
  'practice-exercise': 'exercise-config',
  'concept-exercise': 'exercise-config',
  concept: 'concept-config',
  links: 'concept-links',
  approaches: 'approaches-config',
  articles: 'articles-config',
} as const satisfies Record<string, RuleName>

/** Checks a JSON file's syntax and schema. Returns its content, unless it is missing or invalid. */
export function checkConfigFile(
  findings: Findings,
  file: string,
  schema: keyof typeof SCHEMA_RULES,
): JsonField | undefined {
  const config = readConfig(findings, file)
  if (!config) return undefined
  const outline = outlineOf(schema)
  checkKeys(findings, config, outline)
  for (const violation of findViolations(schema, config.value)) {
    const field = config.get(...violation.path)
    if (isOptionalNull(field, outline)) {
      const message = `${quote(String(field.path.at(-1)))} is null.`
      findings.add('null-value', field.place(), message, 'Give it a value, or leave the key out.')
      continue
    }
    const repeat = violation.keyword === 'uniqueItems' ? repeatOf(field, violation) : undefined
    const message = capitalize(`${violation.cause}.`)
    findings.add(
      SCHEMA_RULES[schema],
      (repeat ?? field).place(),
      message,
      hintFor(violation, outline),
    )
  }
  return config
}

function readConfig(findings: Findings, file: string): JsonField | undefined {
  const text = findings.attempt('unreadable-file', file, () => readText(file))
  if (!text) return undefined
  if (text.encoding !== 'utf-8') {
    const message = 'The file starts with a byte-order mark, which strict JSON parsers reject.'
    findings.add('json-encoding', { file }, message, 'Save it as UTF-8 without one.')
  }
  const json = findings.attempt('invalid-json', file, () =>
    parseJson(text, {
      onDuplicateKey(key, place) {
        const message = `The key ${quote(key)} appears twice in one object, and only the last counts.`
        findings.add('duplicate-key', place, message, 'Remove one of the two.')
      },
    }),
  )
  return json && JsonField.of(json)
}

/** Tracks may add their own keys, so an unknown key is reported only if it looks like a typo. */
function checkKeys(findings: Findings, field: JsonField, outline: SchemaOutline | undefined): void {
  if (!outline) return
  for (const item of field.items()) checkKeys(findings, item, outline.child(0))
  for (const key of field.keys()) {
    checkKeys(findings, field.get(key), outline.child(key))
    const hint = outline.keys.includes(key) ? undefined : didYouMean(key, outline.keys)
    if (!hint) continue
    const message = `The key ${quote(key)} is unknown, so it has no effect.`
    findings.add('misspelled-key', field.get(key).place('key'), message, hint)
  }
}

function isOptionalNull({ value, path }: JsonField, root: SchemaOutline): boolean {
  const key = path.at(-1)
  if (value !== null || typeof key !== 'string') return false
  return !outlineAt(root, path.slice(0, -1))?.required.includes(key)
}

function repeatOf(list: JsonField, { cause }: Violation): JsonField | undefined {
  return findRepeats(list.texts()).find(([{ value }]) => cause.includes(quote(value)))?.[0]
}

function hintFor({ keyword, path, key, hint }: Violation, root: SchemaOutline): string {
  if (keyword === 'uniqueItems') return 'Remove one of the two.'
  const about = outlineAt(root, key === undefined ? path : [...path, key])?.description
  const withAbout = (action: string): string => (about ? `${action} ${about}` : action)
  if (key !== undefined) return withAbout(`Add ${quote(key)}.`)
  if (keyword === 'minItems') return withAbout('Add to the list.')
  if (keyword === 'maxItems' || keyword === 'maxLength') return 'Shorten it.'
  return hint ?? withAbout('Correct the value.')
}

function outlineAt(root: SchemaOutline, path: KeyPath): SchemaOutline | undefined {
  return path.reduce<SchemaOutline | undefined>((outline, key) => outline?.child(key), root)
}

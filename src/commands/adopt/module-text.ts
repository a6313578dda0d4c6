import { entriesOf, isObject } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import { indentText } from '../../engine/code/code.ts'
import type { Generator } from '../../engine/generator/types.ts'
import { stringOf } from '../../learner/print.ts'

/** A generator module in pieces: its data, and its fields and constants that are code. */
export interface ModuleParts {
  options?: Generator
  fields?: readonly string[]
  constants?: readonly string[]
}

/** The module's text, not yet formatted. */
export function writeModule({ constants = [], ...parts }: ModuleParts): string {
  const all = fieldsOf(parts)
  const body = all.length > 0 ? `{\n${indentText(all.join(',\n'), '  ')},\n}` : '{}'
  return [
    "import type { Generator } from 'trackgen'",
    ...constants,
    `export default ${body} satisfies Generator\n`,
  ].join('\n\n')
}

/** Another module's text, with more fields. */
export function withParts(source: string, parts: ModuleParts): string {
  const fields = fieldsOf(parts).map((field) => `\n  ${field},`)
  return source.replace(/^export default \{/m, (opening) => opening + fields.join(''))
}

/** The marks go last, as they say the least. */
function fieldsOf({ options = {}, fields = [] }: ModuleParts): string[] {
  const written = Object.entries(options)
    .filter(([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0))
    .map(([name, value]) => `${name}: ${writeValue(value)}`)
  const isMarks = (field: string): boolean => field.startsWith('marks:')
  return [...written.filter((field) => !isMarks(field)), ...fields, ...written.filter(isMarks)]
}

function writeValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeValue).join(', ')}]`
  if (!isObject(value)) return typeof value === 'string' ? stringOf(value) : String(value)
  const fields = entriesOf(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => `${isIdentifier(name) ? name : stringOf(name)}: ${writeValue(item)}`)
  return `{ ${fields.join(', ')} }`
}

// Prints the source code of a generator.
import { indentText } from '../../../engine/code/code.ts'
import type { Generator } from '../../../engine/generator/types.ts'
import { printCaseType, type CaseType } from '../../../engine/accepts/data-type.ts'
import type { AcceptedCases } from '../../../checks/derive-accepts.ts'
import { escapeTemplate, printKey, printValue } from '../../../support/source-text.ts'

/** The pieces of a generator: `options` and `limits` are data, and the rest is code. */
export interface GeneratorParts {
  options?: Generator
  limits?: AcceptedCases
  constants?: readonly string[]
  title?: string
  test?: string
  testsByProperty?: ReadonlyMap<string, string>
}

/** An entry of `accepts` that is wider than this is broken into lines. */
const ENTRY_WIDTH = 100
/** Prettier's default width. Prettier does not join an object that is already broken into lines. */
const LINE_WIDTH = 80

/** The generator's source code, not yet formatted. */
export function printGenerator({ constants = [], ...parts }: GeneratorParts): string {
  return [
    "import type { Generator } from 'trackgen'",
    ...constants,
    `export default ${objectOf(fieldsOf(parts))} satisfies Generator\n`,
  ].join('\n\n')
}

/** Adds fields to the source code of an existing generator. */
export function addGeneratorParts(
  source: string,
  { constants = [], ...parts }: GeneratorParts,
): string {
  const before = constants.map((constant) => `${constant}\n\n`).join('')
  const fields = fieldsOf(parts).map((field) => `\n${indentText(field, '  ')},`)
  return source.replace(/^export default \{/m, (opening) => before + opening + fields.join(''))
}

/** `accepts` comes first, because it says what the generator is for. `marks` matters least. */
function fieldsOf({
  options = {},
  limits,
  title,
  test,
  testsByProperty = new Map(),
}: GeneratorParts): string[] {
  const { marks, ...others } = options
  const ignored = [...(limits?.ignore.values() ?? [])]
  const isCommon = ignored.every((names) => names.join() === ignored[0]!.join())
  const properties = [...(limits?.accepts.keys() ?? testsByProperty.keys())].flatMap((property) => {
    const own = [
      ...dataFields({ ignore: isCommon ? undefined : limits!.ignore.get(property) }),
      ...codeFields({ test: testsByProperty.get(property) }),
    ]
    const options = own.length === 1 && !own[0]!.includes('\n') ? `{ ${own[0]} }` : objectOf(own)
    return own.length > 0 ? `${printKey(property)}: ${options}` : []
  })
  const accepts = [...(limits?.accepts ?? [])].map(([property, types]) => {
    const entries = [...new Set(types.map(entryOf))]
    return `${printKey(property)}: ${entries.length > 1 ? `[\n${indentText(entries.join(',\n'), '  ')},\n]` : entries[0]}`
  })
  const line = `{ ${accepts.join(', ')} }`
  const fitsLine =
    accepts.length > 0 && !line.includes('\n') && `  accepts: ${line},`.length <= LINE_WIDTH
  return [
    ...codeFields({ accepts: limits && (fitsLine ? line : objectOf(accepts)) }),
    ...dataFields({ ignore: isCommon ? ignored[0] : undefined, ...others }),
    ...codeFields({
      title,
      test,
      properties: properties.length > 0 ? objectOf(properties) : undefined,
    }),
    ...dataFields({ marks }),
  ]
}

function entryOf(type: CaseType): string {
  const text = printCaseType(type, ENTRY_WIDTH)
  return text.includes('\n')
    ? `\`\n${indentText(escapeTemplate(text), '  ')}\n\``
    : printValue(text)
}

function dataFields(fields: object): string[] {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0))
    .map(([name, value]) => `${name}: ${printValue(value)}`)
}

function codeFields(fields: Record<string, string | undefined>): string[] {
  return Object.entries(fields).flatMap(([name, code]) => (code ? `${name}: ${code}` : []))
}

function objectOf(fields: readonly string[]): string {
  return fields.length > 0 ? `{\n${indentText(fields.join(',\n'), '  ')},\n}` : '{}'
}

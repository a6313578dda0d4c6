import { confirmEdit } from '../../support/edit/text.ts'
import { tomlValue } from '../../support/edit/toml.ts'
import { lineEndOf, withLineEnds } from '../../support/files/text.ts'
import { fullDescription, type CanonicalCase } from './case.ts'
import { parseTestsToml, type TestsToml } from './tests-toml.ts'

const HEADER = /^[ \t]*\[[ \t]*["']?canonical-tests["']?[ \t]*\][ \t]*(#.*)?\n*/m
/**
 * Matches a line of the old table, with the comment directly above it and the comment at its end.
 */
const ENTRY =
  /^(?:[ \t]*(#.*)\n)?[ \t]*["']?([\da-fA-F-]{36})["']?[ \t]*=[ \t]*(true|false)[ \t]*(#.*)?$\n*/gm

/**
 * Converts each line of the old `[canonical-tests]` table to its own table. A comment that only
 * repeats its case's description becomes the `description` key. All other comments are kept.
 */
export function convertTestsToml(old: TestsToml, cases: readonly CanonicalCase[]): TestsToml {
  const { file, decisions } = old
  const tableOf = (
    _: string,
    ...[above, uuid, include, beside]: (string | undefined)[]
  ): string => {
    const item = cases.find((other) => other.uuid === uuid!.toLowerCase())
    const wordings = item ? [item.description, fullDescription(item)] : []
    const lines = [
      wordings.includes(above?.slice(1).trim() ?? '') ? undefined : above,
      `[${uuid}]`,
      item && `description = ${tomlValue(fullDescription(item))}`,
      include === 'false' ? 'include = false' : undefined,
      beside,
    ]
    return `${lines.filter(Boolean).join('\n')}\n\n`
  }
  const text = withLineEnds(file.text, '\n')
    .replace(HEADER, (_, comment?: string) => (comment ? `${comment}\n\n` : ''))
    .replace(ENTRY, tableOf)
    .replace(/\n\n$/, '\n')

  const converted = { ...file, text: withLineEnds(text, lineEndOf(file.text)) }
  confirmEdit(file, () => {
    const now = parseTestsToml(converted)
    const isKept = [...decisions].every(
      ([uuid, { include }]) => now.decisions.get(uuid)?.include === include,
    )
    return !now.hasOldTable && isKept && now.decisions.size === decisions.size
  })
  return parseTestsToml(converted)
}

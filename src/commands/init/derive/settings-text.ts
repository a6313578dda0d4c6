// Writes the derived settings as TOML, with a comment on each.
import { tomlValue } from '../../../support/edit/toml.ts'
import type { LanguageSettings } from '../../../track/language.ts'
import { suggestScript } from '../../../track/suggest-script.ts'

const COMMENTS: Record<Exclude<keyof LanguageSettings, 'strings'>, string> = {
  name: 'the language',
  comment: 'starts a line comment',
  block_comment: 'start and end a block comment',
  prose: 'starts a line of plain text',
  heredocs: '<<WORD starts a text that ends at that word',
  indent: 'one level of indentation',
  true: '',
  false: '',
  null: '',
  negative: 'how -1 is written',
  list: '',
  map: '',
  tests: "how the line with a test's title starts",
  groups: 'how a group of tests starts',
  names: "the style of a test's name",
  skip: 'skips one test',
  unskipped: 'replaces the skip marker in a test that runs',
  skip_rest: 'after the first test, skips all the others',
  old_templates: "the former generator's templates, which adopt removes",
}

function valueOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueOf).join(', ')}]`
  if (
    typeof value === 'string' &&
    /["\\]/.test(value) &&
    !/['\p{C}\p{Z}]/u.test(value.replaceAll(' ', ''))
  )
    return `'${value}'`
  if (typeof value !== 'object')
    return tomlValue(value as string | boolean).replace(
      /[^\P{Z} ]|\p{Cf}/gu,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
  const fields = Object.entries(value!).filter(([, item]) => item !== undefined)
  return `{ ${fields.map(([key, item]) => `${/^\w\w+$/.test(key) ? key : valueOf(key)} = ${valueOf(item)}`).join(', ')} }`
}

function linesOf(
  table: object,
  keys: readonly string[],
  comments: Record<string, string> = {},
): string[] {
  return keys.flatMap((key) => {
    const value = (table as Record<string, unknown>)[key]
    if (value === undefined || (typeof value === 'object' && Object.keys(value!).length === 0))
      return []
    return `${key} = ${valueOf(value)}${comments[key] ? ` # ${comments[key]}` : ''}`
  })
}

export function languageText(settings: LanguageSettings): string {
  const strings = settings.strings.flatMap((kind, index) => [
    '',
    ...(index === 0
      ? [
          '# A string may have letters, digits, spaces, and what is listed here. Any other character is refused.',
        ]
      : []),
    `[[language.strings]]${kind.plain === undefined ? ' # read, but never written' : ''}`,
    ...linesOf(kind, ['quote', 'end', 'escape', 'plain', 'pairs', 'escapes', 'unicode']),
  ])
  return [
    "# Derived from the track's suites. Fix anything that is wrong. trackgen's docs/other-languages.md explains each setting.",
    '[language]',
    ...linesOf(settings, Object.keys(COMMENTS), COMMENTS),
    ...strings,
    '',
  ].join('\n')
}

/**
 * The `verify.script` setting. It is commented out, because no script may run until the maintainer
 * has read it.
 */
export function scriptText(root: string): string {
  const script = tomlValue(suggestScript(root) ?? ['bin/verify-exercises', '{slug}'])
  return `\n# To run the suites, name a command that checks one exercise. Read it first.\n# [verify]\n# script = ${script}\n`
}

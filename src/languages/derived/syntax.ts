// The syntax of a derived target: it writes literals as the [language] settings describe them.
import { TrackgenError } from '../../support/problem.ts'
import { camel, capitalize, isIdentifier, kebab, pascal, quote } from '../../support/words.ts'
import type { LanguageSettings, ListSyntaxSettings, NameStyle } from '../../track/language.ts'
import { inComment } from '../../engine/code/escape.ts'
import type { Syntax } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { writeString, writeTitle } from '../../engine/tokens/strings.ts'
import { isDense } from '../shared/layout.ts'

/** A list that is wider than this is broken into lines, if the settings allow that. */
const WIDTH = 72

/** Each function takes words in snake_case. */
export const NAME_STYLES: Record<NameStyle, (words: string) => string> = {
  snake: (words) => words,
  'capitalized-snake': capitalize,
  camel,
  pascal,
  kebab,
  words: (words) => words.replaceAll('_', ' '),
}

function throwMissingSetting(what: string, setting: string): never {
  throw new TrackgenError(`The settings do not say how to write ${what}.`, {
    hint: `Add "${setting}" to the [language] table in trackgen.toml, or change the generator so that it writes the value item by item.`,
  })
}

export function derivedSyntax(settings: LanguageSettings): Syntax {
  const { strings, list, map, negative = '-1', names = 'snake' } = settings
  // A name that follows a prefix may start with a digit.
  const named = settings.tests?.filter((pattern) => pattern.includes('{{name}}')) ?? []
  const hasPrefix = named.length > 0 && named.every((pattern) => /\w\{\{name\}\}/.test(pattern))
  const number = (digits: string): string =>
    digits.startsWith('-') ? negative.replace('1', digits.slice(1)) : digits
  const enclose = (
    form: ListSyntaxSettings,
    items: readonly string[],
    tools: SyntaxTools,
  ): string => {
    const { open, separator, close } = form
    if (items.length === 0) return open + close.trim()
    const flat = open + items.join(separator) + close
    const isLong = tools.isGrid || flat.length > WIDTH || flat.includes('\n')
    if (!list?.wrap || tools.isFlat || !isLong || isDense(items, 6, tools)) return flat
    const end = separator.trim()
    const rows = items.join(`${end}\n`) + (list.trailing_separator ? end : '')
    return `${open.trim()}\n${tools.indent(rows)}\n${close.trim()}`
  }
  return {
    indent: settings.indent ?? '  ',
    true: settings.true,
    false: settings.false,
    null: settings.null,
    refusesAbsent: true,
    integer: number,
    float: number,
    string: (text) => writeString(text, strings),
    quoted: (text, sign) => writeString(text, strings, sign),
    title: (text, sign) =>
      sign ? writeTitle(text, strings, sign) : inComment(text, settings.block_comment),
    list: (items, tools) => enclose(list ?? throwMissingSetting('a list', 'list'), items, tools),
    object(entries, tools) {
      const form = map ?? throwMissingSetting('a map', 'map')
      const pairs = entries.map(({ name = '', key, value }) => {
        if (!form.bare_keys) return key + form.pair + value
        if (isIdentifier(name)) return name + form.pair + value
        throw new TrackgenError(`The key ${quote(name || key)} cannot be written without quotes.`, {
          hint: 'Change the generator so that it writes this map entry by entry.',
        })
      })
      return enclose(form, pairs, tools)
    },
    testName: (words, suffix) =>
      NAME_STYLES[names]((!hasPrefix && /^\d/.test(words) ? 'test_' : '') + words + suffix),
  }
}

// Writes the suite's template, based on how most of the track's tests are declared.
import { marginAt } from '../../../support/edit/text.ts'
import type { LanguageSettings } from '../../../track/language.ts'
import { unskip } from '../../../engine/tokens/skip.ts'
import { maskPlaceholders } from '../../../reader/generic/placeholders.ts'
import type { ReadSuite } from '../../../reader/model.ts'
import { countVotes } from './samples.ts'

const HEADING = `<%/*
Writes the tests of a suite whose layout file has no forms. "trackgen init" derived it from the track's suites.
*/ -%>
`

const PLACEHOLDERS: [RegExp, string][] = [
  [/<%/g, "<%~ '<' + '%' %>"],
  [/(["'])\{\{title\}\}\1/g, '<%~ it.quoted(test.description, `$1`) %>'],
  [/\{\{title\}\}/g, '<%~ it.commented(test.description) %>'],
  [/\{\{(name|number)\}\}/g, '<%~ test.$1 %>'],
  [/\{\{uuid\}\}/g, "<%~ it.commented(test.uuid ?? '') %>"],
  [/\{\{slug\}\}/g, '<%~ it.slug %>'],
  [/\{\{body:(.*?)\}\}/g, '<%~ it.indent(test.body$1) %>'],
  [/\{\{body\}\}/g, '<%~ test.body %>'],
]

/** The most common form of a suite's last test: the text around its body. */
export function mostCommonTestForm(
  suites: readonly { slug: string; suite: ReadSuite }[],
): string | undefined {
  return countVotes(suites, ({ slug, suite: { text, tests } }) =>
    tests
      .slice(-1)
      .flatMap(({ start, end, statements, placeholders = [], lineContext, obstacle }) => {
        const [first, last] = [statements[0], statements.at(-1)]
        if (!first || obstacle) return []
        const form = `${maskPlaceholders(text, start, first.start, placeholders)}{{body}}${maskPlaceholders(text, last!.end, end, placeholders)}`
        const margin = lineContext?.margin ?? marginAt(text, start)
        return form.replaceAll(`\n${margin}`, '\n').replaceAll(`${slug}-{{`, '{{slug}}-{{')
      }),
  )[0]?.[0]
}

export function templateText(form: string, settings: LanguageSettings): string {
  const running = unskip(form, settings).split('\n')
  const toEta = (line: string): string => {
    const indented = line.replace(/^([ \t]+)\{\{body\}\}/, (_, margin: string) => {
      const levels = Math.ceil(margin.length / (settings.indent ?? '  ').length)
      return `{{body:${levels > 1 ? `, ${levels}` : ''}}}`
    })
    return `${PLACEHOLDERS.reduce((text, [pattern, code]) => text.replace(pattern, code), indented)}\n`
  }
  const lines = form.split('\n').map((line, index) => {
    const other = running[index] ?? line
    if (other === line) return toEta(line)
    const otherwise = other.trim() ? `<% } else { -%>\n${toEta(other)}` : ''
    return `<% if (test.skipped) { -%>\n${toEta(line)}${otherwise}<% } -%>\n`
  })
  const marker = /^\S+$/.test(settings.skip_rest ?? '')
    ? `<% if (!test.skipped) { -%>\n${toEta(settings.skip_rest!)}\n<% } -%>\n`
    : ''
  // Eta drops a line break that directly follows a tag, so a blank line needs two there.
  const gap = lines.at(-1)!.endsWith(' %>\n') ? '\n\n' : '\n'
  return `${HEADING}<% for (const test of it.tests) { -%>\n${lines.join('')}${gap}${marker}<% } -%>\n`
}

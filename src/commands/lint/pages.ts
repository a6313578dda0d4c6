import path from 'node:path'
import type { Place } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'
import { headingsOf, headingText, parseMarkdown } from '../../support/files/markdown.ts'
import { placeAt, readText, type TextFile } from '../../support/files/text.ts'
import { findPlaceholders } from '../introductions/template.ts'
import type { Findings } from './findings.ts'
import { isFile, visibleNames } from './required-files.ts'

const DEEPEST_LEVEL = 4

interface Heading {
  level: number
  text: string
  place: Required<Place>
}

/** Checks the Markdown files in a folder, and returns their headings by file name. */
export function checkPages(
  findings: Findings,
  folder: string,
  names = visibleNames(findings, folder),
): Map<string, Heading[]> {
  const pages = new Map<string, Heading[]>()
  for (const name of names.filter((name) => name.endsWith('.md'))) {
    const page = readPage(findings, path.join(folder, name))
    if (!page) continue
    const headings = headingsOf(parseMarkdown(page.text)).map((heading) => {
      const { line, column } = heading.position!.start
      const place = { file: page.path, line, column }
      return { level: heading.depth, text: headingText(page.text, heading), place }
    })
    checkLevels(findings, headings)
    pages.set(name, headings)
  }
  return pages
}

/** The site shows each hint next to the task with the same number. */
export function checkHints(findings: Findings, pages: Map<string, Heading[]>): void {
  const sections = (name: string): Heading[] | undefined =>
    pages.get(name)?.filter(({ level }) => level === 2)
  const tasks = sections('instructions.md')?.flatMap((heading) => taskNumber(heading) ?? [])
  if (!tasks) return
  for (const heading of sections('hints.md') ?? []) {
    const number = taskNumber(heading)
    if (number === undefined ? /^general$/i.test(heading.text) : tasks.includes(number)) continue
    const message = `The heading ${quote(heading.text)} matches no task in instructions.md.`
    const hint =
      tasks.length > 0
        ? `Use "## General", or a task's number (${tasks.join(', ')}) as in "## ${tasks[0]}. Its title".`
        : 'Use "## General", or number the tasks in instructions.md, as in "## 1. Its title".'
    findings.add('hint-heading', heading.place, message, hint)
  }
}

export function checkTemplate(findings: Findings, file: string, concepts: Set<string>): void {
  const template = readPage(findings, file)
  if (!template) return
  for (const { slug, start } of findPlaceholders(template.text)) {
    if (concepts.has(slug)) continue
    const hint = didYouMean(slug, concepts) ?? 'Add it to "concepts" in the track\'s config.json.'
    const message = `The track has no concept ${quote(slug)}.`
    findings.add('template-placeholder', placeAt(template, start), message, hint)
  }
}

export function readPage(findings: Findings, file: string): TextFile | undefined {
  return isFile(file) ? findings.attempt('unreadable-page', file, () => readText(file)) : undefined
}

function checkLevels(findings: Findings, headings: readonly Heading[]): void {
  for (const [index, { level, place }] of headings.entries()) {
    const previous = headings[index - 1]?.level
    const report = (message: string, hint: string): void =>
      findings.add('heading-level', place, message, hint)
    if (previous === undefined) {
      if (level > 1)
        report(`The first heading has level ${level}.`, 'Start the file with "# Title".')
    } else if (level === 1) {
      report('Only the first heading may have level 1.', 'Use "##".')
    } else if (level > previous + 1) {
      const marker = '#'.repeat(Math.min(previous + 1, DEEPEST_LEVEL))
      report(`A heading of level ${level} follows one of level ${previous}.`, `Use "${marker}".`)
    } else if (level > DEEPEST_LEVEL) {
      report(
        `Exercism allows no heading below level ${DEEPEST_LEVEL}.`,
        'Use "####", or bold text.',
      )
    }
  }
}

function taskNumber({ text }: Heading): number | undefined {
  const digits = /^(\d+)\\?\./.exec(text)?.[1]
  return digits === undefined ? undefined : Number(digits)
}

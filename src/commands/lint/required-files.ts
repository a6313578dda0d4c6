import fs from 'node:fs'
import path from 'node:path'
import { codeOf, messageOf } from '../../support/problem.ts'
import { findNearest } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'
import { isFolder, listFolder } from '../../support/files/paths.ts'
import { valuesOf, type JsonField } from './field.ts'
import type { Findings } from './findings.ts'

export const SITE_PAGES = [
  'ABOUT.md',
  'INSTALLATION.md',
  'LEARNING.md',
  'RESOURCES.md',
  'SNIPPET.txt',
  'TESTS.md',
].map((name) => `docs/${name}`)

/** What each required file should contain, by file name. */
const CONTENTS: Record<string, string> = {
  'about.md': 'a full explanation of the concept',
  'config.json': '{} as a start. The next run of lint lists the required keys',
  'content.md': 'the text of the approach or article',
  'help.md': 'the places where a student can get help',
  'hints.md': 'a "## General" section and one for each task',
  'instructions.md': 'the task for the student',
  'introduction.md': 'what a student should read first',
  'links.json': 'a list of links, which may be []',
  'snippet.md': 'a preview of the article',
  'snippet.txt': 'a few lines of code that show the approach',
  'tests.md': 'the steps to run the tests',
}

export function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile()
}

export function requireFiles(findings: Findings, folder: string, names: readonly string[]): void {
  for (const name of names) {
    const file = path.join(folder, name)
    if (isFile(file)) continue
    const hint = `Create it, with ${CONTENTS[path.basename(name)] ?? 'its content'}.`
    findings.add('required-file', { file }, 'This file is missing.', hint)
  }
}

export function checkSitePages(findings: Findings, root: string): void {
  const hint =
    "Write the page. If the track is not on Exercism's site, turn this rule off in trackgen.toml."
  for (const file of SITE_PAGES.map((name) => path.join(root, name))) {
    if (!isFile(file))
      findings.add('site-page', { file }, "This page for Exercism's site is missing.", hint)
  }
}

/** The names in a folder, without hidden ones. */
export function visibleNames(findings: Findings, folder: string): string[] {
  try {
    return listFolder(folder).filter((name) => !name.startsWith('.'))
  } catch (error) {
    if (!codeOf(error)) throw error
    const message = `Cannot read the folder: ${messageOf(error)}.`
    findings.add('unreadable-file', { file: folder }, message, 'Check its permissions.')
    return []
  }
}

function subfolders(findings: Findings, folder: string): string[] {
  return visibleNames(findings, folder).filter((name) => isFolder(path.join(folder, name)))
}

/**
 * Checks that the folders in `parent` match the slugs in a list of entries, and returns the
 * folders' names. `entries` is absent if their file is unreadable, and then nothing is compared.
 */
export function matchFolders(findings: Findings, parent: string, entries?: JsonField): string[] {
  const names = subfolders(findings, parent)
  if (!entries) return names
  const slugs = entries.pluck('slug')
  const listed = valuesOf(slugs)
  const unlisted = names.filter((name) => !listed.has(name))
  const where = path.basename(parent)

  for (const slug of slugs.filter(({ value }) => !names.includes(value))) {
    const near = findNearest(slug.value, unlisted)
    const message = `There is no folder ${quote(`${where}/${slug.value}`)} for this entry.`
    const hint = near ? `Did you mean ${quote(near)}?` : 'Create the folder, or remove the entry.'
    findings.add('missing-folder', slug.place(), message, hint)
  }
  // A malformed list or slug was already reported, and may be the entry for these folders.
  const isWellFormed = Array.isArray(entries.value)
    ? slugs.length === entries.value.length
    : entries.value === undefined || entries.value === null
  for (const name of isWellFormed ? unlisted : []) {
    const message = `This folder has no entry in ${quote(entries.path.join('.'))} of config.json.`
    const hint = `Add an entry with the slug ${quote(name)}, or remove the folder.`
    findings.add('unlisted-folder', { file: path.join(parent, name) }, message, hint)
  }
  return names
}

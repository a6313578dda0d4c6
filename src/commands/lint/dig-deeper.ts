// An exercise's approaches and articles, which the site shows under "Dig deeper".
import path from 'node:path'
import type { TextFile } from '../../support/files/text.ts'
import { checkConfigFile } from './config-file.ts'
import { checkRepeatedEntries } from './entries.ts'
import { isText, valuesOf, type JsonField, type TextField } from './field.ts'
import type { Findings } from './findings.ts'
import { isFile, matchFolders, requireFiles } from './required-files.ts'
import { checkPages, readPage } from './pages.ts'
import { checkPeople } from './people.ts'

const MAX_SNIPPET_LINES = 8

type Kind = 'approaches' | 'articles'

/** Returns the UUIDs of the approaches and articles, which must be unique in the whole track. */
export function checkDigDeeper(
  findings: Findings,
  exercise: string,
  track?: JsonField,
): TextField[] {
  return (['approaches', 'articles'] as const).flatMap((kind) =>
    checkKind(findings, path.join(exercise, `.${kind}`), kind, track),
  )
}

function checkKind(findings: Findings, folder: string, kind: Kind, track?: JsonField): TextField[] {
  const config = checkConfigFile(findings, path.join(folder, 'config.json'), kind)
  const entries = config?.get(kind)
  const names = matchFolders(findings, folder, entries)
  const hasIntroduction = kind === 'approaches' && isFile(path.join(folder, 'introduction.md'))
  if (names.length > 0 || hasIntroduction) requireFiles(findings, folder, ['config.json'])
  if (!config || !entries) return []

  if (kind === 'approaches') checkIntroduction(findings, folder, config.get('introduction'))
  checkRepeatedEntries(findings, entries)
  for (const entry of entries.items()) checkPeople(findings, entry, true)
  const listed = valuesOf(entries.pluck('slug'))
  for (const name of names.filter((name) => listed.has(name))) {
    const piece = path.join(folder, name)
    if (requireText(findings, piece, 'content.md')) checkPages(findings, piece, ['content.md'])
    const snippet = requireText(findings, piece, snippetName(piece, kind, track))
    if (snippet) checkSnippet(findings, snippet, kind)
  }
  return entries.pluck('uuid')
}

function checkIntroduction(findings: Findings, folder: string, people: JsonField): void {
  checkPeople(findings, people, true)
  const isCredited = ['authors', 'contributors'].some((key) => people.get(key).items().length > 0)
  if (isCredited && requireText(findings, folder, 'introduction.md')) {
    checkPages(findings, folder, ['introduction.md'])
  }
}

/** Exercism documents `snippet_extension`, but configlet expects `snippet.txt`. Accept both. */
function snippetName(folder: string, kind: Kind, track?: JsonField): string {
  if (kind === 'articles') return 'snippet.md'
  const extension = track?.get('approaches', 'snippet_extension')
  const name = extension && isText(extension) ? `snippet.${extension.value}` : undefined
  return name && isFile(path.join(folder, name)) ? name : 'snippet.txt'
}

function requireText(findings: Findings, folder: string, name: string): TextFile | undefined {
  requireFiles(findings, folder, [name])
  const page = readPage(findings, path.join(folder, name))
  if (page?.text.trim() !== '') return page
  findings.add('empty-file', { file: page.path }, 'This file is empty.', 'Write its content.')
  return undefined
}

function checkSnippet(findings: Findings, { path: file, text }: TextFile, kind: Kind): void {
  const lines = text
    .trimEnd()
    .split('\n')
    .flatMap((line, index) => (kind === 'articles' && /^(```|~~~)/.test(line) ? [] : index + 1))
  const line = lines[MAX_SNIPPET_LINES]
  if (line === undefined) return
  const message = `The snippet has ${lines.length} lines; the limit is ${MAX_SNIPPET_LINES}.`
  findings.add('snippet-length', { file, line }, message, 'Shorten it.')
}

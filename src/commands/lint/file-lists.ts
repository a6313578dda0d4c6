import path from 'node:path'
import { quote } from '../../support/words.ts'
import type { JsonField, TextField } from './field.ts'
import type { Findings } from './findings.ts'
import { isFile } from './required-files.ts'

const LISTS = ['solution', 'test', 'example', 'exemplar', 'editor', 'invalidator']

/** The tracks whose tests are in the solution file. */
const SINGLE_FILE_TRACKS: unknown[] = ['d', 'plsql']

interface Overlap {
  item: TextField
  lists: [first: string, second: string]
}

/** Checks the `files` patterns of the track's config. */
export function checkPatterns(findings: Findings, config: JsonField): void {
  for (const { item, lists } of findOverlaps(
    config.get('files'),
    LISTS,
    config.get('slug').value,
  )) {
    if (lists.join() === 'example,exemplar') continue
    findings.add('pattern-overlap', item.place(), describe(item, lists), 'Keep it in one list.')
  }
}

/** Checks the `files` of an exercise's config. */
export function checkFileLists(
  findings: Findings,
  files: JsonField,
  { folder, kind, track }: { folder: string; kind: string; track: unknown },
): void {
  const names = LISTS.filter((name) => name !== (kind === 'concept' ? 'example' : 'exemplar'))
  for (const item of names.flatMap((name) => files.get(name).texts())) {
    if (isFile(path.join(folder, item.value))) continue
    const hint = "Create the file, or correct the path. It is relative to the exercise's folder."
    findings.add('listed-file', item.place(), `There is no file ${quote(item.value)}.`, hint)
  }
  for (const { item, lists } of findOverlaps(files, names, track)) {
    // A file may be shown read-only in the editor and also invalidate solutions when it changes.
    if (lists.join() === 'editor,invalidator') continue
    findings.add('file-in-two-lists', item.place(), describe(item, lists), 'Keep it in one list.')
  }
}

function findOverlaps(files: JsonField, names: readonly string[], track: unknown): Overlap[] {
  const owners = new Map<string, string>()
  return names.flatMap((name) =>
    files
      .get(name)
      .texts()
      .flatMap((item): Overlap[] => {
        const owner = owners.get(item.value) ?? name
        owners.set(item.value, owner)
        const isShared =
          SINGLE_FILE_TRACKS.includes(track) && owner === 'solution' && name === 'test'
        return owner === name || isShared ? [] : [{ item, lists: [owner, name] }]
      }),
  )
}

function describe({ value }: TextField, [first, second]: Overlap['lists']): string {
  return `${quote(value)} is in both "files.${first}" and "files.${second}".`
}

// release/ holds what version 0.1.0 read and wrote, and what observe.ts saw of it. Add to it, but
// change a line only where that version's result was wrong.
import fs from 'node:fs'
import path from 'node:path'
import { Folder } from '../helpers/folder.ts'

export const TARGETS = ['vitest', 'jest-typescript', 'jest-javascript', 'python', 'ruby', 'lua']

const read = (name: string) =>
  fs.readFileSync(path.join(import.meta.dirname, 'release', name), 'utf8')

export const released = JSON.parse(read('surface.json'))

/** A bundle has many files, each after a line `-- path --`. A later bundle's files win. */
export function unpack(...bundles: string[]) {
  const folder = new Folder()
  for (const bundle of bundles) {
    const [, ...parts] = read(`${bundle}.txt`).split(/^-- (\S+) --\n/m)
    for (let at = 0; at < parts.length; at += 2) folder.write({ [parts[at]]: parts[at + 1] })
  }
  return folder
}

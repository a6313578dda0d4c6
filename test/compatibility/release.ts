// release/ holds what version 0.2.0 read and wrote, and what observe.ts saw of it. Add to it, but
// change a line only where that version's result was wrong. Its cases and hand-written code are our own.
//
// - `common`, with a target's bundle: a track in style 1.
// - `style-2`, with `style-2-<target>`: a track in style 2, with marks.
// - `adopted`, with `adopted-<target>`: what `adopt --all -u --no-library` made of hand-written suites.
// - `adopted`, with `suite-facts`: a hand-written track whose own target has `suiteFacts`.
//   `adopted-suite-facts` is what `adopt` made of that.
// - `workflows`: what `init --github` wrote for two targets.
import fs from 'node:fs'
import path from 'node:path'
import { Folder } from '../helpers/folder.ts'

/** The targets that have a track in style 1. */
export const STYLE_1_TARGETS = [
  'vitest',
  'jest-typescript',
  'jest-javascript',
  'python',
  'ruby',
  'lua',
]

export const TARGETS = [...STYLE_1_TARGETS, 'rust', 'java', 'php']

export const readRelease = (name: string) =>
  fs.readFileSync(path.join(import.meta.dirname, 'release', name), 'utf8')

export const released = JSON.parse(readRelease('surface.json'))

/** A bundle has many files, each after a line `-- path --`. A later bundle's files win. */
export function unpack(...bundles: string[]) {
  const folder = new Folder()
  for (const bundle of bundles) {
    const [, ...parts] = readRelease(`${bundle}.txt`).split(/^-- (\S+) --\n/m)
    for (let at = 0; at < parts.length; at += 2) folder.write({ [parts[at]]: parts[at + 1] })
  }
  return folder
}

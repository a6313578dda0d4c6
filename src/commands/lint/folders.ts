import path from 'node:path'
import { exists } from '../../support/files/paths.ts'
import { isMetadataFile, listedAs, readSiblings, commonFileNames } from '../../track/siblings.ts'
import { fillTemplate } from '../../track/name-template.ts'
import { quote } from '../../support/words.ts'
import { checkConfigFile } from './config-file.ts'
import { valuesOf, type JsonField } from './field.ts'
import { checkFileLists } from './file-lists.ts'
import type { Findings } from './findings.ts'
import { requireFiles } from './required-files.ts'
import { checkHints, checkPages, checkTemplate } from './pages.ts'
import { checkPeople } from './people.ts'

const CONFIG = '.meta/config.json'
const FORK = /^[a-z0-9]+(-[a-z0-9]+)*\/[a-z0-9]+(-[a-z0-9]+)*$/

/** `track` is the track's config, if that is readable. */
export function checkExercise(
  findings: Findings,
  folder: string,
  kind: 'concept' | 'practice',
  track?: JsonField,
): void {
  requireFiles(findings, folder, [CONFIG, '.docs/instructions.md'])
  const docs = path.join(folder, '.docs')
  const pages = checkPages(findings, docs)
  if (kind === 'concept') {
    requireFiles(findings, docs, ['hints.md', 'introduction.md'])
    checkHints(findings, pages)
    const concepts = track && valuesOf(track.get('concepts').pluck('slug'))
    if (concepts) checkTemplate(findings, path.join(docs, 'introduction.md.tpl'), concepts)
  }

  const config = checkConfigFile(findings, path.join(folder, CONFIG), `${kind}-exercise`)
  if (!config) return
  checkPeople(findings, config)
  checkFileLists(findings, config.get('files'), { folder, kind, track: track?.get('slug').value })
  for (const origin of config.get('forked_from').items()) {
    if (typeof origin.value !== 'string' || FORK.test(origin.value)) continue
    const message = `${quote(origin.value)} does not name a track and an exercise.`
    const hint = 'Write their slugs with a slash between, as in "fsharp/bird-watcher".'
    findings.add('forked-from', origin.place(), message, hint)
  }
}

export function checkConcept(findings: Findings, folder: string): void {
  requireFiles(findings, folder, [CONFIG, 'about.md', 'introduction.md', 'links.json'])
  checkPages(findings, folder, ['about.md', 'introduction.md'])
  checkConfigFile(findings, path.join(folder, 'links.json'), 'links')
  const config = checkConfigFile(findings, path.join(folder, CONFIG), 'concept')
  if (config) checkPeople(findings, config)
}

/** Warns about each practice exercise that is missing a file that nearly all the others have. */
export async function checkSiblings(
  findings: Findings,
  root: string,
  slugs: readonly string[],
): Promise<void> {
  const siblings = await readSiblings(root, slugs)
  // Solution and test files may have any name, and other rules check that they exist.
  const usual = commonFileNames(
    siblings,
    (name, sibling) =>
      !isMetadataFile(name) &&
      !['solution', 'test', 'example'].some((role) => listedAs(sibling, role).includes(name)),
  )
  for (const { folder, names } of siblings) {
    const missing = usual
      .map((stencil) => fillTemplate(stencil, names))
      .filter((name) => !exists(path.join(folder, name)))
    if (missing.length === 0) continue
    const message = `This exercise is missing files that nearly all the others have: ${missing.sort().join(', ')}.`
    findings.add(
      'usual-file',
      { file: folder },
      message,
      'Copy them from another exercise, and adapt them.',
    )
  }
}

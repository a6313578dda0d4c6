// Infers a new exercise's supporting files from those of the track's other exercises.

import fs from 'node:fs'
import path from 'node:path'
import type { NewFile } from '../../support/edit/create.ts'
import { jsonText } from '../../support/edit/json.ts'
import { MAX_FILE_BYTES } from '../../support/files/limits.ts'
import { refuseOutside } from '../../support/files/paths.ts'
import type { Gap } from '../../support/gap.ts'
import { isObject } from '../../support/values.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { exerciseOf, type Exercise } from '../../track/exercise.ts'
import { isMetadataFile, listedAs, commonFileNames, type Sibling } from '../../track/siblings.ts'
import { fillTemplate, slugForms, type NameForms } from '../../track/name-template.ts'
import { isExecutableFile } from '../../track/modes.ts'
import { commonJson, commonText, type SiblingVersion } from './common-content.ts'

export interface BoilerplateFile {
  path: string
  /** Not set if the siblings' versions of the file have too little in common. */
  inferred?: NewFile
  /** What the maintainer must still add to the inferred file. */
  gap?: Gap
}

export interface Boilerplate {
  files: BoilerplateFile[]
  /** The `custom` block that most siblings have in their config. */
  custom: unknown
}

/** These files come from upstream or from trackgen, so they are never copied from siblings. */
const NEVER_COPIED = [
  '.meta/config.json',
  '.meta/tests.toml',
  '.docs/instructions.md',
  '.docs/introduction.md',
]

export function inferBoilerplate(
  { track, target }: Workspace,
  siblings: readonly Sibling[],
  exercise: Exercise,
  blurb: string,
): Boilerplate {
  const wanted = { ...slugForms(exercise.slug), title: exercise.title, blurb }
  const namesOf = ({ slug, names, config }: Sibling): NameForms => ({
    ...names,
    title: exerciseOf(track, slug).title,
    blurb: typeof config.blurb === 'string' ? config.blurb : '',
  })
  const isOwn = (name: string, sibling: Sibling): boolean =>
    [...NEVER_COPIED, ...(target.oldTemplates ?? [])].includes(name) ||
    ['solution', 'test', 'example'].some((role) => listedAs(sibling, role)[0] === name)

  const files = commonFileNames(siblings, (name, sibling) => !isOwn(name, sibling)).flatMap(
    (template) => {
      const name = fillTemplate(template, wanted)
      const copies = siblings.flatMap((sibling) => {
        const copy = readCopy(
          track.root,
          path.join(sibling.folder, fillTemplate(template, sibling.names)),
        )
        return copy ? { ...copy, names: namesOf(sibling) } : []
      })
      const file = inferFile(path.join(exercise.folder, name), copies, wanted)
      // Notes and templates that differ in each exercise are not boilerplate.
      return isMetadataFile(name) && (!file.inferred || file.gap) ? [] : file
    },
  )
  const configs = siblings.map((sibling) => ({
    names: namesOf(sibling),
    value: { custom: sibling.config.custom },
  }))
  return { files, custom: commonJson(configs, wanted).value.custom }
}

interface Copy {
  value: Buffer
  isExecutable: boolean
}

function readCopy(root: string, file: string): Copy | undefined {
  try {
    refuseOutside(root, file)
    const stats = fs.statSync(file)
    if (!stats.isFile() || stats.size > MAX_FILE_BYTES) return undefined
    return { value: fs.readFileSync(file), isExecutable: isExecutableFile(root, file) }
  } catch {
    // An unreadable copy is ignored, and the other siblings decide.
    return undefined
  }
}

function inferFile(
  file: string,
  copies: readonly (Copy & SiblingVersion<Buffer>)[],
  wanted: NameForms,
): BoilerplateFile {
  const isExecutable = copies.filter((copy) => copy.isExecutable).length > copies.length / 2
  const withContent = (content: string | Buffer): NewFile => ({
    path: file,
    content,
    mode: isExecutable ? 0o755 : undefined,
  })
  const whole = commonText(file, copies, wanted)
  if (whole) return { path: file, inferred: withContent(whole) }

  const objects = path.extname(file) === '.json' ? copies.flatMap(parseObject) : []
  const { value, missing } = commonJson(objects, wanted)
  if (Object.keys(value).length === 0) return { path: file }
  const todo = `Add these keys, which have a different value in each of the other exercises: ${missing.join(', ')}.`
  return {
    path: file,
    inferred: withContent(jsonText(value)),
    gap: missing.length > 0 ? { file, todo } : undefined,
  }
}

function parseObject({
  names,
  value,
}: SiblingVersion<Buffer>): SiblingVersion<Record<string, unknown>>[] {
  try {
    const object: unknown = JSON.parse(value.toString())
    return isObject(object) ? [{ names, value: object }] : []
  } catch {
    return []
  }
}

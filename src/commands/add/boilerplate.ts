// A new exercise's other files, as the exercises beside it have them.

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
import { isAboutExercise, listedAs, usualFiles, type Sibling } from '../../track/siblings.ts'
import { fill, slugForms, type Names } from '../../track/stencil.ts'
import { isProgram } from '../../track/modes.ts'
import { usualJson, usualText, type Version } from './usual.ts'

export interface UsualFile {
  path: string
  /** Absent if the siblings' files have too little in common. */
  made?: NewFile
  /** What is left to do in `made`. */
  gap?: Gap
}

export interface Boilerplate {
  files: UsualFile[]
  /** The siblings' usual `custom` block. */
  custom: unknown
}

/** These have a source of their own, however alike the siblings' are. */
const NEVER = [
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
  const namesOf = ({ slug, names, config }: Sibling): Names => ({
    ...names,
    title: exerciseOf(track, slug).title,
    blurb: typeof config.blurb === 'string' ? config.blurb : '',
  })
  const isOwn = (name: string, sibling: Sibling): boolean =>
    [...NEVER, ...(target.oldTemplates ?? [])].includes(name) ||
    ['solution', 'test', 'example'].some((role) => listedAs(sibling, role)[0] === name)

  const files = usualFiles(siblings, (name, sibling) => !isOwn(name, sibling)).flatMap(
    (stencil) => {
      const name = fill(stencil, wanted)
      const copies = siblings.flatMap((sibling) => {
        const copy = readCopy(track.root, path.join(sibling.folder, fill(stencil, sibling.names)))
        return copy ? { ...copy, names: namesOf(sibling) } : []
      })
      const file = inferFile(path.join(exercise.folder, name), copies, wanted)
      // Notes and templates that each exercise has in its own words are no boilerplate.
      return isAboutExercise(name) && (!file.made || file.gap) ? [] : file
    },
  )
  const configs = siblings.map((sibling) => ({
    names: namesOf(sibling),
    value: { custom: sibling.config.custom },
  }))
  return { files, custom: usualJson(configs, wanted).value.custom }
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
    return { value: fs.readFileSync(file), isExecutable: isProgram(root, file) }
  } catch {
    // The other siblings decide.
    return undefined
  }
}

function inferFile(
  file: string,
  copies: readonly (Copy & Version<Buffer>)[],
  wanted: Names,
): UsualFile {
  const isExecutable = copies.filter((copy) => copy.isExecutable).length > copies.length / 2
  const made = (content: string | Buffer): NewFile => ({
    path: file,
    content,
    mode: isExecutable ? 0o755 : undefined,
  })
  const whole = usualText(file, copies, wanted)
  if (whole) return { path: file, made: made(whole) }

  const objects = path.extname(file) === '.json' ? copies.flatMap(parsed) : []
  const { value, lacking } = usualJson(objects, wanted)
  if (Object.keys(value).length === 0) return { path: file }
  const todo = `Add what the other exercises have, each in its own way: ${lacking.join(', ')}.`
  return {
    path: file,
    made: made(jsonText(value)),
    gap: lacking.length > 0 ? { file, todo } : undefined,
  }
}

function parsed({ names, value }: Version<Buffer>): Version<Record<string, unknown>>[] {
  try {
    const object: unknown = JSON.parse(value.toString())
    return isObject(object) ? [{ names, value: object }] : []
  } catch {
    return []
  }
}

import fs from 'node:fs'
import path from 'node:path'
import { TrackgenError } from '../support/problem.ts'
import { quote } from '../support/words.ts'
import { exists, isFolder, isInside } from '../support/files/paths.ts'
import { writeScratch } from '../support/files/scratch.ts'
import { readText } from '../support/files/text.ts'
import { splitAtBonus } from '../engine/markers.ts'
import type { StagedJob } from '../engine/runner.ts'
import type { Target } from '../engine/target.ts'
import { copyWithMode } from '../track/modes.ts'
import { exampleDestinations } from './example-destinations.ts'
import type { RunJob } from './job.ts'

const NOT_NEEDED =
  /^(?:node_modules|\.git|\.yarn|\.docs|\.approaches|\.articles|\.vscode|__pycache__|yarn\.lock)$/
/**
 * This file marks a folder of build output, which is large and could hide a solution's own code.
 */
export const CACHE_TAG = 'CACHEDIR.TAG'

/** Copies an exercise to `folder`, with its tests un-skipped and the chosen solution in place. */
export function stageJob(job: RunJob, target: Target, folder: string): StagedJob {
  const { exercise, files, against, suite, withOptional = false } = job
  const root = path.resolve(exercise.folder, '..', '..', '..')
  const copy = new ExerciseCopy(root, exercise.folder, folder)
  copy.write(job.overlay)

  const tests = files.test.map((file, index) => {
    const text = (index === 0 ? suite : undefined) ?? copy.read(file, 'test file')
    writeScratch(copy.of(file), unskipSuite(text, target, withOptional))
    return copy.of(file)
  })
  if (against === 'stub') copy.read(files.solution[0], 'stub')
  const place = { example: placeExample, solution: placeSolution, stub: () => [] }[against]
  const placed = place(job, target, copy)
  const solution = [...new Set([...files.solution.map((file) => copy.of(file)), ...placed])]
  const staged = {
    slug: exercise.slug,
    folder,
    tests,
    solution: solution.filter(exists),
    against,
    withOptional,
  }
  target.stage?.(staged, root)
  return staged
}

/** Un-skips a suite as the site does. With `withOptional`, also enables its optional tests. */
export function unskipSuite(text: string, target: Target, withOptional: boolean): string {
  const { comment, unskip = (same: string) => same, site } = target
  if (withOptional) return site?.enableOptional?.(unskip(text)) ?? unskip(text)
  const [before, bonus, after] = splitAtBonus(text, comment)
  // `unskip` gets the whole file at once, since what counts as a skip may depend on the imports.
  const slot = `${comment} trackgen: the bonus tests go here\n`
  return bonus === '' ? unskip(text) : unskip(before + slot + after).replace(slot, () => bonus)
}

/** A copy of an exercise's folder. Its methods take paths in the original folder. */
class ExerciseCopy {
  readonly #original: string
  readonly #folder: string

  constructor(root: string, original: string, folder: string) {
    this.#original = original
    this.#folder = folder
    copyFolder(original, folder, (file, copy) => copyWithMode(root, file, copy))
  }

  of(file: string): string {
    const copy = path.join(
      this.#folder,
      path.relative(this.#original, path.resolve(this.#original, file)),
    )
    if (isInside(this.#folder, copy)) return copy
    throw new TrackgenError(`The path ${quote(file)} is outside the exercise's folder.`)
  }

  read(file: string, what: string): string {
    const text = readText(exists(this.of(file)) ? this.of(file) : file)?.text
    if (text !== undefined) return text
    throw new TrackgenError(`The ${what} is missing.`, {
      file,
      hint: 'Write it, or correct "files" in .meta/config.json.',
    })
  }

  /** Writes or removes each file, and returns the paths of the copies. */
  write(contents: Record<string, string | Buffer | null> = {}): string[] {
    return Object.entries(contents).map(([file, content]) => {
      if (content === null) fs.rmSync(this.of(file), { force: true })
      else writeScratch(this.of(file), content)
      return this.of(file)
    })
  }
}

/** A link to a file is copied as a file, so that a run cannot write to the real track. */
function copyFolder(
  from: string,
  to: string,
  copyFile: (file: string, copy: string) => void = fs.copyFileSync,
): string[] {
  fs.mkdirSync(to, { recursive: true })
  const entries = exists(from) ? fs.readdirSync(from, { withFileTypes: true }) : []
  return entries.flatMap((entry) => {
    if (NOT_NEEDED.test(entry.name)) return []
    const [source, copy] = [path.join(from, entry.name), path.join(to, entry.name)]
    if (entry.isDirectory())
      return exists(path.join(source, CACHE_TAG)) ? [] : copyFolder(source, copy, copyFile)
    if (!fs.statSync(source, { throwIfNoEntry: false })?.isFile()) return []
    copyFile(source, copy)
    return copy
  })
}

/**
 * Writes a student's solution, and removes any of the track's code that could run instead. Some
 * runners copy the example solution over the stub, so the example files get the student's code too.
 */
function placeSolution({ files, solution }: RunJob, target: Target, copy: ExerciseCopy): string[] {
  const manifests = Object.keys(target.skeleton ?? {}).map((name) => copy.of(name))
  const placed = copy.write(solution)
  const kept = [...placed, ...manifests]
  for (const file of files.solution) if (!kept.includes(copy.of(file))) copy.write({ [file]: null })

  const contentOf = (file: string): string | Buffer =>
    exists(copy.of(file)) ? fs.readFileSync(copy.of(file)) : ''
  for (const [file, place] of exampleDestinations(files)) copy.write({ [file]: contentOf(place) })
  for (const [from, to] of Object.entries(target.exampleFiles ?? {})) {
    if (isFolder(copy.of(from))) {
      fs.rmSync(copy.of(from), { recursive: true })
      fs.mkdirSync(copy.of(from))
      for (const name of Object.keys(solution ?? {}).filter((own) => isInside(to, own)))
        copy.write({ [path.join(from, path.relative(to, name))]: contentOf(name) })
    } else if (exists(copy.of(from))) copy.write({ [from]: contentOf(to) })
  }
  return placed
}

/**
 * Copies the example solution over the stub, following any `exampleFiles` rules of the target.
 * Returns the paths written.
 */
function placeExample({ files, exercise }: RunJob, target: Target, copy: ExerciseCopy): string[] {
  if (files.example.length === 0) {
    throw new TrackgenError('The exercise has no example solution.', {
      file: exercise.configPath,
      hint: 'List its file under files.example in this file.',
    })
  }
  const rules = Object.entries(target.exampleFiles ?? {})
  const byDefault = [...exampleDestinations(files)].flatMap(([file, place]) => {
    const text = copy.read(file, 'example solution')
    if (rules.some(([from]) => isInside(copy.of(from), copy.of(file)))) return []
    return copy.write({ [place]: text })
  })
  const byRule = rules.flatMap(([from, to]) => {
    if (isFolder(copy.of(from))) return copyFolder(copy.of(from), copy.of(to))
    return exists(copy.of(from)) ? copy.write({ [to]: fs.readFileSync(copy.of(from)) }) : []
  })
  return [...byDefault, ...byRule]
}

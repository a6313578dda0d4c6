import path from 'node:path'
import { failure, toProblem, TrackgenError, type Problem } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'
import { firstChangedLine, writeOrDiff, type WriteResult } from '../../support/files/change.ts'
import { placeInJson, readJson } from '../../support/files/json.ts'
import { exists, isFolder, listFolder } from '../../support/files/paths.ts'
import { findViolations, type Violation } from '../../support/files/schema.ts'
import { lineEndOf, readText, withLineEnds } from '../../support/files/text.ts'
import { violationError } from '../../support/files/validate.ts'
import { findTrackRoot } from '../../track/root.ts'
import { renderIntroduction, type ConceptNames } from './render.ts'

export interface IntroductionsOptions {
  /** Default: the nearest track at or above the current folder. */
  trackDir?: string
  /** The slugs of concept exercises. Default: all that have a template. */
  exercises?: readonly string[]
  /** Write nothing, and return a diff for each stale file. */
  check?: boolean
}

export interface Introduction {
  exercise: string
  /** The absolute path of `introduction.md`. */
  file: string
  status: WriteResult['status'] | 'failed'
  diff?: string
}

export interface IntroductionsResult {
  root: string
  introductions: Introduction[]
  problems: Problem[]
}

/** Builds each concept exercise's `.docs/introduction.md` from its `introduction.md.tpl`. */
export async function buildIntroductions(
  options: IntroductionsOptions = {},
): Promise<IntroductionsResult> {
  const root = findTrackRoot(options.trackDir)
  const names = readConceptNames(root)
  const folder = path.join(root, 'exercises', 'concept')
  const known = listFolder(folder).filter((slug) => isFolder(path.join(folder, slug)))
  const fileOf = (slug: string): string => path.join(folder, slug, '.docs', 'introduction.md')
  const slugs = options.exercises?.length
    ? new Set(options.exercises)
    : known.filter((slug) => exists(`${fileOf(slug)}.tpl`))

  const result: IntroductionsResult = { root, introductions: [], problems: [] }
  for (const exercise of slugs) {
    if (!known.includes(exercise)) {
      const hint = didYouMean(exercise, known) ?? 'Give the name of a folder in exercises/concept.'
      const message = `The track has no concept exercise ${quote(exercise)}.`
      result.problems.push({ severity: 'error', message, hint })
      continue
    }
    const file = fileOf(exercise)
    const { problems, ...outcome } = await buildOne(
      root,
      { exercise, file },
      names,
      options.check ?? false,
    ).catch((error: unknown): BuildResult => ({ status: 'failed', problems: [toProblem(error)] }))
    result.introductions.push({ exercise, file, ...outcome })
    result.problems.push(...problems.map((problem) => ({ ...problem, exercise })))
  }
  return result
}

type BuildResult = Pick<Introduction, 'status' | 'diff'> & { problems: Problem[] }

async function buildOne(
  root: string,
  { exercise, file }: Pick<Introduction, 'exercise' | 'file'>,
  names: ConceptNames,
  check: boolean,
): Promise<BuildResult> {
  const template = readText(`${file}.tpl`)
  if (!template) {
    throw new TrackgenError('There is no template, so the introduction is written by hand.', {
      file: `${file}.tpl`,
      hint: 'To build it instead, create this file with a %{concept:<slug>} for each concept.',
    })
  }
  const { text, problems } = renderIntroduction(root, template, names)
  if (text === undefined) return { status: 'failed', problems }

  const before = readText(file)
  const after = withLineEnds(text, lineEndOf((before ?? template).text))
  const change = { path: file, before, after }
  const settled = await writeOrDiff(root, change, check)
  if (settled.status === 'stale') {
    const message = `The introduction is ${before ? 'out of date' : 'missing'}.`
    const hint = `Run "trackgen introductions -e ${exercise}". To change the text, edit the template or the concept.`
    problems.push(failure(message, { file, line: firstChangedLine(change), hint }))
  }
  return { ...settled, problems }
}

/** Validates only the concepts' names in `config.json`. Reporting other errors is up to `lint`. */
function readConceptNames(root: string): ConceptNames {
  const file = path.join(root, 'config.json')
  const config = readJson(file, { onDuplicateKey: () => {} })
  if (!config) {
    const hint = 'Restore it, or create one with "trackgen init".'
    throw new TrackgenError("The track's config.json is missing.", { file, hint })
  }
  const violation = findViolations('track', config.value).find(isAboutNames)
  if (violation) throw violationError(violation, placeInJson(config, violation.path))
  const { concepts = [] } = config.value as { concepts?: { slug: string; name: string }[] }
  return new Map(concepts.map(({ slug, name }) => [slug, name]))
}

function isAboutNames({ path, keyword, key }: Violation): boolean {
  if (path.length === 0) return keyword === 'type'
  const field = path[2] ?? key
  return path[0] === 'concepts' && field !== 'uuid' && field !== 'tags'
}

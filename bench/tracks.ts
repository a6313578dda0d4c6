// Builds the tracks that the benchmark runs on.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { packagePath } from '../src/support/package.ts'
import { stringify } from '../src/support/values.ts'
import { readCanonicalData } from '../src/track/cases/canonical-data.ts'
import { liveCases, fullDescription, type CanonicalCase } from '../src/track/cases/case.ts'
import { exists, listFolder } from '../src/support/files/paths.ts'
import { writeScratch } from '../src/support/files/scratch.ts'

/** As the tests find it. */
const upstream = path.resolve(
  packagePath(),
  process.env.TRACKGEN_TEST_DATA ?? '../shared',
  'problem-specifications/exercises',
)

export interface ExerciseSpec {
  slug: string
  generator: string
  /** The text of the canonical data, and its cases. */
  data: string
  cases: CanonicalCase[]
}

/** Every upstream exercise that has canonical data, with the library's generator. */
export function upstreamExercises(): ExerciseSpec[] {
  const exercises = listFolder(upstream).flatMap(
    (slug) => exerciseSpec(slug, path.join(upstream, slug, 'canonical-data.json')) ?? [],
  )
  if (exercises.length > 0) return exercises
  throw new Error(`${upstream} has no canonical data. CONTRIBUTING.md says how to fetch it.`)
}

export function exerciseSpec(slug: string, dataPath: string): ExerciseSpec | undefined {
  const data = readCanonicalData(dataPath)
  if (!data) return undefined
  const generator = fs.readFileSync(packagePath('generators', `${slug}.ts`), 'utf8')
  return { slug, generator, data: data.file.text, cases: data.cases }
}

export function withCopies(exercises: readonly ExerciseSpec[], times: number): ExerciseSpec[] {
  return exercises.flatMap((exercise) =>
    Array.from({ length: times }, (_, copy) => ({
      ...exercise,
      slug: copyOf(exercise.slug, copy),
    })),
  )
}

/** The exercise with its live cases repeated, each time in a group of their own. */
export function withRepeatedCases(exercise: ExerciseSpec, times: number): ExerciseSpec {
  const groups = Array.from({ length: times }, (_, copy) => {
    const description = `copy ${copy + 1}`
    const cases = liveCases(exercise.cases).map((item) => ({
      ...item,
      uuid: randomUUID(),
      reimplements: undefined,
      groups: [description],
      description: fullDescription(item),
    }))
    return { description, cases }
  })
  const written = groups.map(({ description, cases }) => ({
    description,
    cases: cases.map(({ uuid, description, property, input, expected }) => {
      return { uuid, description, property, input, expected }
    }),
  }))
  return {
    ...exercise,
    data: stringify({ exercise: exercise.slug, cases: written }),
    cases: groups.flatMap(({ cases }) => cases),
  }
}

/** Writes a track that includes every live case. It has no suites yet. */
export function writeTrack(
  root: string,
  exercises: readonly ExerciseSpec[],
  settings: string,
): void {
  const write = (name: string, text: string): void => writeScratch(path.join(root, name), text)
  const json = (value: object): string => JSON.stringify(value, null, 2)
  write('trackgen.toml', settings)
  write('.prettierrc', json({ semi: false, singleQuote: true }))
  write('config.json', json({ exercises: { practice: exercises.map(({ slug }) => ({ slug })) } }))
  for (const { slug, generator, data, cases } of exercises) {
    const live = new Set(liveCases(cases))
    const tables = cases.map(
      (item) =>
        `[${item.uuid}]\ndescription = ${JSON.stringify(fullDescription(item))}\n` +
        (live.has(item) ? '' : 'include = false\n'),
    )
    write(`canonical-data/${slug}.json`, data)
    write(`generators/${slug}.ts`, generator)
    write(`exercises/practice/${slug}/.meta/tests.toml`, tables.join('\n'))
    write(`exercises/practice/${slug}/.meta/config.json`, json({ authors: [] }))
  }
}

/** A track with stubs and example solutions: the sample track's exercises, repeated. */
export function writeSolvedTrack(root: string, size: number): void {
  const samples = listFolder(packagePath('exercises', 'practice'))
  writeScratch(path.join(root, 'config.json'), '{}')
  writeScratch(path.join(root, 'trackgen.toml'), '')
  for (let index = 0; index < size; index++) {
    const slug = samples[index % samples.length]!
    const copy = copyOf(slug, Math.floor(index / samples.length))
    fs.cpSync(
      packagePath('exercises', 'practice', slug),
      path.join(root, 'exercises', 'practice', copy),
      { recursive: true },
    )
    for (const [folder, extension] of [
      ['canonical-data', 'json'],
      ['generators', 'ts'],
    ] as const) {
      const file = packagePath(folder, `${slug}.${extension}`)
      if (exists(file))
        writeScratch(path.join(root, folder, `${copy}.${extension}`), fs.readFileSync(file))
    }
  }
}

function copyOf(slug: string, copy: number): string {
  return copy === 0 ? slug : `${slug}-copy${copy}`
}

import fs from 'node:fs'
import path from 'node:path'
import { liveCases } from '../../src/track/cases/case.ts'
import { readCanonicalData } from '../../src/track/cases/canonical-data.ts'
import { Folder, type Files } from './folder.ts'
import { upstreamDir } from './needs.ts'

/** The nth UUID of a test. */
export const uuid = (n: number) => `${String(n).padStart(8, '0')}-0000-4000-8000-000000000000`

/** A case with the nth UUID. */
export function makeCase(n: number, fields: object = {}) {
  return {
    uuid: uuid(n),
    description: `case ${n}`,
    property: 'double',
    input: { number: n },
    expected: 2 * n,
    ...fields,
  }
}

export interface ExerciseSpec {
  /** Cases and groups, or the whole text of the canonical data. */
  cases?: object[] | string
  /** The generator's default export, or the whole module; `null` for none. */
  generator?: string | null
  /** By default it includes every case. */
  testsToml?: string
  /** More files, by their paths in the exercise's folder. */
  files?: Files
}

export function exerciseFiles(slug: string, spec: ExerciseSpec = {}): Files {
  const { cases = [makeCase(1), makeCase(2)], generator = '{}', files = {} } = spec
  const data =
    typeof cases === 'string' ? cases : JSON.stringify({ exercise: slug, cases }, null, 2)
  const tables = [...data.matchAll(/"uuid": ?"([\w-]+)"/g)].map(([, id]) => `[${id}]\n`)
  const own = { '.meta/tests.toml': spec.testsToml ?? tables.join('\n'), ...files }
  return {
    [`canonical-data/${slug}.json`]: data,
    ...(generator !== null && {
      [`generators/${slug}.ts`]: generator.includes('export default')
        ? generator
        : `export default ${generator}\n`,
    }),
    ...Object.fromEntries(
      Object.entries(own).map(([name, content]) => [`exercises/practice/${slug}/${name}`, content]),
    ),
  }
}

/** A throwaway track. `settings` is the text of its `trackgen.toml`. */
export function makeTrack(exercises: Record<string, ExerciseSpec>, settings = '') {
  const practice = Object.keys(exercises).map((slug) => ({ slug }))
  const track = new Folder({
    'config.json': { exercises: { practice } },
    'trackgen.toml': settings,
    '.prettierrc.json': { semi: false, singleQuote: true },
  })
  for (const [slug, spec] of Object.entries(exercises)) track.write(exerciseFiles(slug, spec))
  return track
}

/** Upstream's exercises that have canonical data, each including its live cases. */
export function upstreamExercises() {
  const exercises: Record<string, ExerciseSpec & { live: number }> = {}
  for (const slug of fs.readdirSync(path.join(upstreamDir, 'exercises')).sort()) {
    const data = readCanonicalData(path.join(upstreamDir, 'exercises', slug, 'canonical-data.json'))
    if (!data) continue
    const live = liveCases(data.cases)
    const tables = data.cases.map(
      (item) => `[${item.uuid}]\n${live.includes(item) ? '' : 'include = false\n'}`,
    )
    exercises[slug] = { cases: data.file.text, testsToml: tables.join('\n'), live: live.length }
  }
  return exercises
}

// Reads the suites that a target is derived from, each with its canonical cases.
import fs from 'node:fs'
import path from 'node:path'
import { mostCommon } from '../../../support/collections.ts'
import { listFolder, relativePath } from '../../../support/files/paths.ts'
import { readText, withLineEnds } from '../../../support/files/text.ts'
import { unlessInvalid } from '../../../support/problem.ts'
import { camel, lettersOf, pascal, snake } from '../../../support/words.ts'
import { readCanonicalData } from '../../../track/cases/canonical-data.ts'
import type { Case } from '../../../track/cases/case.ts'
import { exerciseOf, expandPattern, filesOf, type Exercise } from '../../../track/exercise.ts'
import { slugsOf, type Track } from '../../../track/track.ts'
import { readUpstreamData } from '../../../track/upstream/pin.ts'
import type { Upstream } from '../../../track/upstream/upstream.ts'
import { leavesOf } from '../../../engine/code/marked-value.ts'
import type { Token } from '../../../engine/tokens/tokenize.ts'
import type { Extent } from '../../../reader/generic/extents.ts'
import type { Line } from '../../../reader/generic/lines.ts'

export interface SuiteSource {
  exercise: Exercise
  cases: readonly Case[]
  file: string
  text: string
}

/** A suite with its tokens and lines. */
export interface TokenizedSuite extends SuiteSource {
  tokens: Token[]
  lines: Line[]
}

/** A suite with the tests that the derived patterns find in it. */
export interface OutlinedSuite extends TokenizedSuite {
  /** `share` is the share of the case's values that appear in the test. */
  tests: { test: Extent; item?: Case; share: number }[]
}

/** A larger file is a framework or a program, not a suite. */
const MAX_SIZE = 300_000

function textOf(file: string): string {
  const size = fs.statSync(file, { throwIfNoEntry: false })
  if (!size?.isFile() || size.size > MAX_SIZE) return ''
  return withLineEnds(unlessInvalid(() => readText(file)?.text) ?? '', '\n')
}

/** Turns a path in an exercise's folder into a pattern, as used by `files` in config.json. */
function patternOf(name: string, slug: string): string {
  const forms = { snake: snake(slug), kebab: slug, pascal: pascal(slug), camel: camel(slug) }
  const [style, form] = Object.entries(forms).find(([, text]) => name.includes(text)) ?? []
  return form === undefined ? name : name.replaceAll(form, `%{${style}_slug}`)
}

/** `suite` is set if most exercises have their cases in a file other than the first test file. */
export function readSources(
  track: Track,
  upstream: Upstream,
): { sources: SuiteSource[]; suite?: string } {
  const found = slugsOf(track).flatMap((slug) => {
    // Skip a broken exercise. `lint` reports it.
    const source = unlessInvalid(() => {
      const exercise = exerciseOf(track, slug)
      const { cases = [] } =
        readCanonicalData(exercise.dataPath) ?? readUpstreamData(upstream, slug) ?? {}
      const { test } = filesOf(track, exercise, {})
      return { exercise, cases, file: test[0], text: textOf(test[0]), test }
    })
    return source?.cases.length ? source : []
  })
  const better = found.flatMap(({ exercise, cases, file, text, test }) => {
    const countIn = (code: string): number => {
      const letters = lettersOf(code)
      const has = (some: string): boolean => letters.includes(lettersOf(some))
      return cases.filter(
        ({ description, input }) => has(description) && leavesOf(input).every(has),
      ).length
    }
    const own = countIn(text)
    if (own * 3 > cases.length) return []
    const beside = listFolder(path.dirname(file))
      .map((name) => path.join(path.dirname(file), name))
      .filter((other) => path.extname(other) === path.extname(file))
    const other = [...test, ...beside].find(
      (some) => countIn(textOf(some)) > Math.max(2 * own, cases.length / 3),
    )
    return other === undefined ? [] : patternOf(relativePath(exercise.folder, other), exercise.slug)
  })
  const suite = better.length * 2 > found.length ? mostCommon(better) : undefined
  const sources = found.map(({ exercise, cases, file, text }): SuiteSource => {
    const chosen = suite && path.join(exercise.folder, expandPattern(suite, exercise.slug))
    const own = chosen && textOf(chosen)
    return own ? { exercise, cases, file: chosen, text: own } : { exercise, cases, file, text }
  })
  return { sources: sources.filter(({ text }) => text !== ''), suite }
}

/** Counts how many samples have each value. The most common value comes first. */
export function countVotes<T>(
  samples: readonly T[],
  valuesOf: (sample: T) => Iterable<string>,
): [string, number][] {
  const counts = new Map<string, number>()
  for (const sample of samples)
    for (const value of new Set(valuesOf(sample))) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])
}

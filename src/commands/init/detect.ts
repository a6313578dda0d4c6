import path from 'node:path'
import { readText } from '../../support/files/text.ts'
import { BUILT_IN_TARGETS } from '../../languages/registry.ts'
import type { Target } from '../../engine/target.ts'
import { exerciseOf, filesOf } from '../../track/exercise.ts'
import { slugsOf, type FileLists, type Track } from '../../track/track.ts'

/** Enough exercises that a few unusual ones cannot decide the result. */
const SAMPLE_SIZE = 25

/**
 * Detects the built-in target for a track. The language comes from the file extensions, or else
 * from the track's name. The test framework comes from what the suites import.
 */
export function detectTarget(track: Track): Target | undefined {
  const samples = sampleExercises(track)
  const { files: patterns = {}, language, slug } = track.config
  const lists = patterns.test?.some(Boolean) ? [patterns] : samples.map(({ files }) => files)
  const names = [language, slug].map((name) => name?.toLowerCase())

  const targets = Object.values(BUILT_IN_TARGETS)
  const fitOf = (target: Target): number =>
    lists.length > 0
      ? lists.filter((files) => fitsPatterns(target, files)).length
      : Number(target.name.split('-').some((word) => names.includes(word)))
  const votesOf = ({ hallmark }: Target): number =>
    samples.filter(({ suite }) => hallmark?.test(suite)).length
  const [fitting] = targets.filter((target) => fitOf(target) > lists.length / 2)
  return targets
    .filter((target) => target.language === fitting?.language)
    .sort((a, b) => votesOf(b) - votesOf(a) || fitOf(b) - fitOf(a))[0]
}

/** Whether the solution and test files, if they are listed, have the target's extensions. */
export function fitsPatterns(target: Target, files: FileLists): boolean {
  return (['solution', 'test'] as const).every((role) => {
    const [given, wanted] = [files[role]?.find(Boolean), target.files?.[role]?.[0] ?? '']
    return given === undefined || path.extname(given) === path.extname(wanted)
  })
}

function sampleExercises(track: Track): { files: FileLists; suite: string }[] {
  return slugsOf(track)
    .slice(0, SAMPLE_SIZE)
    .flatMap((slug) => {
      try {
        const files = filesOf(track, exerciseOf(track, slug), {})
        return { files, suite: readText(files.test[0])?.text ?? '' }
      } catch {
        // Skip a broken exercise. `lint` reports it.
        return []
      }
    })
}

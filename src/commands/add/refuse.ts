import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'
import { placeInJson, type KeyPath, type JsonFile } from '../../support/files/json.ts'
import { isFolder } from '../../support/files/paths.ts'
import { type Track } from '../../track/track.ts'
import { deprecationOf, isUpstream, upstreamSlugs } from '../../track/upstream/exercises.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'

/** Throws if the track already has the slug, or lists it as foregone. */
export function refuseTaken({ root, config }: Track, file: JsonFile, slug: string): void {
  const { practice = [], concept = [], foregone = [] } = config.exercises ?? {}
  const refuse = (at: KeyPath, message: string, hint: string): never => {
    throw new TrackgenError(message, { ...placeInJson(file, ['exercises', ...at]), hint })
  }
  const index = practice.findIndex((entry) => entry.slug === slug)
  if (index !== -1 && practice[index]!.status === 'deprecated') {
    const message = `The track already has ${quote(slug)}, as a deprecated exercise.`
    refuse(['practice', index], message, 'To bring it back, remove its "status".')
  }
  if (index !== -1) {
    const hint = `To update it, run "trackgen sync -u -e ${slug}".`
    refuse(['practice', index], `The track already has the exercise ${quote(slug)}.`, hint)
  }
  const conceptIndex = concept.findIndex((entry) => entry.slug === slug)
  if (conceptIndex !== -1 || isFolder(path.join(root, 'exercises', 'concept', slug))) {
    const message = `The track already has ${quote(slug)}, as a concept exercise.`
    refuse(['concept', Math.max(conceptIndex, 0)], message, 'Choose another slug.')
  }
  if (foregone.includes(slug)) {
    const message = `${quote(slug)} is foregone: the track has decided not to have it.`
    const hint = 'To add it after all, remove it from "foregone" first.'
    refuse(['foregone', foregone.indexOf(slug)], message, hint)
  }
}

/** Throws if upstream has deprecated the exercise, or if the slug looks like a typo. */
export function refuseLikelyMistake(upstream: Upstream, slug: string): void {
  if (isUpstream(upstream, slug)) {
    const note = deprecationOf(upstream, slug)
    if (note === undefined) return
    throw new TrackgenError(`Upstream has deprecated ${quote(slug)}.`, {
      detail: note || undefined,
      hint: 'To add it anyway, use --force.',
    })
  }
  // Try anagrams first: two swapped letters count as two edits, and would tie with unrelated slugs.
  const letters = (text: string): string => [...text].sort().join('')
  const slugs = upstreamSlugs(upstream)
  const shuffled = slugs.filter((other) => letters(other) === letters(slug))
  const suggestion = didYouMean(slug, [...shuffled, ...slugs])
  if (suggestion === undefined) return
  throw new TrackgenError(`Upstream has no exercise ${quote(slug)}.`, {
    hint: `${suggestion} To add a track-specific exercise, use --force.`,
  })
}

// Advice on whether the website needs to test the published solutions again after a sync.
import { count } from '../../support/words.ts'
import type { SyncResult } from './types.ts'

const TAG = 'no important files changed'

/**
 * The tag is in brackets only when it applies, because this text may become the message of a squash
 * commit.
 */
export function retestAdvice({ exercises }: SyncResult): string | undefined {
  const suites = exercises.flatMap(({ slug, files }) =>
    files.filter(({ scope }) => scope === 'suite').map(({ sameTests }) => ({ slug, sameTests })),
  )
  if (suites.length === 0) return undefined
  const reworded = suites.filter(({ sameTests }) => sameTests).length
  const changed = suites.length - reworded
  if (changed === 0)
    return `This sync changes only the wording of ${count(reworded, 'suite')}. Put \`[${TAG}]\` in the body of the merge commit, or Exercism will test every published solution of ${reworded === 1 ? 'that exercise' : 'those exercises'} again.`
  const others =
    reworded > 0 ? ` In ${count(reworded, 'other suite')}, only the wording changes.` : ''
  return `The tests of ${count(changed, 'exercise')} change, so the commit must not have the tag "${TAG}".${others}`
}

import type { Site } from '../../engine/site.ts'

export const site: Site = {
  enableOptional: (text) => text.replace(/\bif ENV\[(['"])RUN_OPTIONAL\1\]/g, 'if true'),
}

/**
 * On the site `skip` does nothing, and fails if it is given a reason. The built-in runner does
 * the same; this is for a track's own.
 */
export function unskip(text: string): string {
  return text.replace(/^([ \t]*)(skip(?:\(\))?)(?=[ \t]*(?:#.*)?\r?$)/gm, '$1# $2')
}

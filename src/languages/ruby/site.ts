import type { Site } from '../../engine/site.ts'

export const site: Site = {
  enableOptional: (text) => text.replace(/\bif ENV\[(['"])RUN_OPTIONAL\1\]/g, 'if true'),
}

/**
 * Comments out each `skip` that has no reason. On the site, `skip` does nothing, and fails if it
 * has a reason. The built-in runner does the same, so this is only needed for other runners.
 */
export function unskip(text: string): string {
  return text.replace(/^([ \t]*)(skip(?:\(\))?)(?=[ \t]*(?:#.*)?\r?$)/gm, '$1# $2')
}

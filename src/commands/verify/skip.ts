import { getOwn } from '../../support/values.ts'
import type { Track } from '../../track/track.ts'

/** The reason given in `verify.skip` for skipping an exercise, unless the user named its slug. */
export function reasonToSkip(
  { settings }: Track,
  slug: string,
  named: readonly string[] = [],
): string | undefined {
  const reason = named.includes(slug) ? undefined : getOwn(settings.verify.skip, slug)
  return reason?.trim().replace(/\s+/g, ' ')
}

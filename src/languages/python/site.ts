import type { Site } from '../../engine/site.ts'

/** The site un-skips nothing, so every skipped test is optional. */
export const site: Site = {
  enableOptional: (text) =>
    text.replace(
      /@(?:unittest\.|pytest\.mark\.)?skip\b(?:\((?:[^()]|\([^()]*\))*\))?(?=[ \t]*(?:#.*)?\r?$)/gm,
      (decorator) => decorator.replace(/^/gm, '# '),
    ),
}

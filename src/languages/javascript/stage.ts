import fs from 'node:fs'
import path from 'node:path'
import { isInside } from '../../support/files/paths.ts'
import type { StagedJob } from '../../engine/runner.ts'

const PARENT_IMPORT = /(\b(?:from|import|require)\s*\(?\s*['"])\.\.\/([^'"\n]*)/g

/** Fixes the example solution's imports from `../`, after it has been moved up from `.meta/`. */
export function stage({ folder, solution, against }: StagedJob): void {
  if (against !== 'example') return
  for (const file of solution.filter((name) => /\.[cm]?[jt]sx?$/.test(name))) {
    const text = fs.readFileSync(file, 'utf8')
    const moved = text.replace(PARENT_IMPORT, (whole, start: string, rest: string) =>
      isInside(folder, path.join(file, '..', '..', rest)) ? whole : `${start}./${rest}`,
    )
    if (moved !== text) fs.writeFileSync(file, moved)
  }
}

import fs from 'node:fs'
import path from 'node:path'
import type { NewFile } from '../../support/edit/create.ts'
import { exists, listFolder } from '../../support/files/paths.ts'
import type { Gap } from '../../support/gap.ts'
import { packagePath } from '../../support/package.ts'
import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'

/** The value of `--target` that starts a custom target. */
export const OWN = 'own'

const FOLDER = 'trackgen-target'
const STARTER = 'starter'

export interface CustomTargetPlan {
  /** The value of `target` in `trackgen.toml`. */
  name: string
  /** The module to load: the track's copy if it already exists, else the example's. */
  module: string
  files: NewFile[]
  gaps: Gap[]
}

/** Plans to copy one of the targets in `examples/` into the track. */
export function planCustomTarget(root: string, example = STARTER): CustomTargetPlan {
  const examples = listFolder(packagePath('examples'))
  if (!examples.includes(example)) {
    throw new TrackgenError(`There is no example ${quote(example)}.`, {
      hint: didYouMean(example, examples) ?? `Use one of ${examples.join(', ')}.`,
    })
  }
  const source = packagePath('examples', example)
  const module = path.join(root, FOLDER, 'target.ts')
  const files = listFolder(source).map((name) => ({
    path: path.join(root, FOLDER, name),
    content: fs.readFileSync(path.join(source, name)),
  }))
  const todo = `Adapt the starter to your language, and use the same file patterns for "files" in config.json. The guide is ${packagePath('docs', 'custom-target.md')}.`
  return {
    name: `./${FOLDER}/target.ts`,
    module: exists(module) ? module : path.join(source, 'target.ts'),
    files,
    gaps: example === STARTER ? [{ file: module, todo }] : [],
  }
}

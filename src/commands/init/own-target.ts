import fs from 'node:fs'
import path from 'node:path'
import type { NewFile } from '../../support/edit/create.ts'
import { exists, listFolder } from '../../support/files/paths.ts'
import type { Gap } from '../../support/gap.ts'
import { packagePath } from '../../support/package.ts'
import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'

/** What `--target` is given to start a target of the track's own. */
export const OWN = 'own'

const FOLDER = 'trackgen-target'
const STARTER = 'starter'

export interface OwnTarget {
  /** For `trackgen.toml`. */
  name: string
  /** The module as it will be: the track's, if it has one already, else the example's. */
  module: string
  files: NewFile[]
  gaps: Gap[]
}

/** A copy, in the track, of one of the targets in `examples/`. */
export function planOwnTarget(root: string, example = STARTER): OwnTarget {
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
  const todo = `Turn the starter into your language, step by step, and give "files" in config.json the same patterns. The guide is ${packagePath('docs', 'targets', 'own.md')}.`
  return {
    name: `./${FOLDER}/target.ts`,
    module: exists(module) ? module : path.join(source, 'target.ts'),
    files,
    gaps: example === STARTER ? [{ file: module, todo }] : [],
  }
}

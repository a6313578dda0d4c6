import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import type { NewFile } from '../../support/edit/create.ts'
import { exists } from '../../support/files/paths.ts'
import { Templates } from '../../engine/render/templates.ts'
import type { Gap } from '../../support/gap.ts'
import type { Target } from '../../engine/target.ts'

/** trackgen is not on npm, and a bare name would install whatever anyone publishes under it. */
const DEFAULT_PACKAGE = './.github/trackgen.tgz'

/** The two workflows. `source` is what `npm install` gets: a tarball's path or URL, or a name. */
export function planWorkflows(
  root: string,
  target: Target,
  source = DEFAULT_PACKAGE,
): { files: NewFile[]; gaps: Gap[] } {
  if (source === '' || source.includes('${{')) {
    throw new TrackgenError('--package must be something that "npm install" takes.', {
      hint: "Give the path of trackgen's tarball in the track, or its URL.",
    })
  }
  const templates = new Templates(root)
  const data = { source, aptPackages: target.packages ?? [] }
  const files = ['check', 'sync'].map((name) => ({
    path: path.join(root, '.github', 'workflows', `trackgen-${name}.yml`),
    content: templates.render(`workflow-${name}`, data, (value) => JSON.stringify(value)),
  }))

  const tarball = path.join(root, source)
  const gaps: (Gap | false)[] = [
    source.startsWith('.') &&
      !exists(tarball) && {
        file: tarball,
        todo: 'Run "npm pack" in a clone of trackgen, and commit the tarball here: the workflows install it.',
      },
    {
      todo: "In the repository's settings, under Actions, allow workflows to create pull requests.",
    },
  ]
  return { files, gaps: gaps.filter((gap) => gap !== false) }
}

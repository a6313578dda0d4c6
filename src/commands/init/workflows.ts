import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import type { NewFile } from '../../support/edit/create.ts'
import { exists } from '../../support/files/paths.ts'
import { formatWithPrettier } from '../../engine/format/prettier.ts'
import type { Source } from '../../engine/format/source.ts'
import { Templates } from '../../engine/render/templates.ts'
import type { Gap } from '../../support/gap.ts'
import type { Target } from '../../engine/target.ts'
import { readSettings } from '../../track/settings.ts'

/** trackgen is not on npm, and a bare name would install whatever anyone publishes under it. */
const DEFAULT_PACKAGE = './.github/trackgen.tgz'

/** The two workflows. `source` is what `npm install` gets: a tarball's path or URL, or a name. */
export async function planWorkflows(
  root: string,
  target: Target,
  source = DEFAULT_PACKAGE,
): Promise<{ files: NewFile[]; gaps: Gap[] }> {
  if (source === '' || source.includes('${{')) {
    throw new TrackgenError('--package must be something that "npm install" takes.', {
      hint: "Give the path of trackgen's tarball in the track, or its URL.",
    })
  }
  const templates = new Templates(root)
  const setup = typeof target.setup === 'function' ? await target.setup(root) : target.setup
  const { steps = [], env = {} } = setup ?? {}
  const wanted = steps.filter(({ when }) => when === undefined || exists(path.join(root, when)))
  const { runner = target.runner, verify } = readSettings(root)
  const canRun = (verify.script ?? runner) !== undefined
  const data = {
    canRun,
    hasScript: verify.script !== undefined,
    source,
    aptPackages: target.packages ?? [],
    steps: wanted.filter((step) => step === wanted.find(({ name }) => name === step.name)),
    env: Object.entries(env),
  }
  const files = await formatted(
    root,
    ['check', 'sync'].map((name) => ({
      path: path.join(root, '.github', 'workflows', `trackgen-${name}.yml`),
      text: templates.render(`workflow-${name}`, data, (value) => JSON.stringify(value)),
    })),
  )

  const tarball = path.join(root, source)
  const gaps: (Gap | false)[] = [
    source.startsWith('.') &&
      !exists(tarball) && {
        file: tarball,
        todo: 'Run "npm pack" in a clone of trackgen, and commit the tarball here: the workflows install it.',
      },
    data.hasScript && {
      todo: 'In both workflows, add the steps that install what verify.script needs, where the comment says.',
    },
    !canRun && {
      todo: 'The workflows run no test, since verify.script is not set. Once it is, delete them and run "trackgen init --github" again.',
    },
    {
      todo: "In the repository's settings, under Actions, allow workflows to create pull requests.",
    },
  ]
  return { files, gaps: gaps.filter((gap) => gap !== false) }
}

/** A track that runs prettier runs it on its workflows too, whatever its language. */
async function formatted(root: string, sources: Source[]): Promise<NewFile[]> {
  // A configuration that names a plugin which is not installed must not stop `init`.
  const results = await formatWithPrettier(root, sources).catch(() => [])
  return sources.map(({ path: file, text }, index) => {
    const result = results[index]
    return { path: file, content: result && 'text' in result ? result.text : text }
  })
}

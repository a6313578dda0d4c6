import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import type { FileChange } from '../../support/files/change.ts'
import { exists } from '../../support/files/paths.ts'
import { lineEndOf, readText, withLineEnds } from '../../support/files/text.ts'
import { readManifest } from '../../support/package.ts'
import { formatWithPrettier } from '../../engine/format/prettier.ts'
import type { FormatInput } from '../../engine/format/source.ts'
import { Templates } from '../../engine/render/templates.ts'
import type { Gap } from '../../support/gap.ts'
import type { Target } from '../../engine/target.ts'
import { readSettings, type Settings } from '../../track/settings.ts'
import { TARBALL } from '../../track/version.ts'
import { hasOtherEdits, packageIn, upgradeWorkflow } from './workflow-upgrade.ts'

export interface WorkflowPlan {
  /** Some changes may leave a file as it is. */
  changes: FileChange[]
  /**
   * Where to write the running version's tarball. Not set if the workflows install another package.
   */
  tarball?: string
  gaps: Gap[]
}

const NAMES = ['check', 'sync']

export function workflowPaths(root: string): string[] {
  return NAMES.map((name) => path.join(root, '.github', 'workflows', `trackgen-${name}.yml`))
}

/**
 * Plans the two workflows. `package` is passed to `npm install`: a tarball's path or URL, or a
 * name.
 */
export async function planWorkflows(
  root: string,
  target: Target,
  options: { package?: string; force?: boolean },
): Promise<WorkflowPlan> {
  const paths = workflowPaths(root)
  const existing = paths.map((file) => readText(file))
  const oldTexts = existing.map((file) => file && withLineEnds(file.text, '\n'))
  const source = options.package ?? packageIn(oldTexts.join('\n')) ?? TARBALL
  if (source === '' || source.includes('${{')) {
    throw new TrackgenError('--package must be something that "npm install" accepts.', {
      hint: "Give the path of trackgen's tarball in the track, or its URL.",
    })
  }
  const settings = readSettings(root)
  const data = await templateData(root, target, settings, source)
  const templates = new Templates(root)
  const texts = await formatWorkflows(
    root,
    NAMES.map((name, index) => ({
      path: paths[index]!,
      text: templates.render(`workflow-${name}`, data, (value) => JSON.stringify(value)),
    })),
  )

  const gaps: Gap[] = []
  const changes = texts.map((text, index): FileChange => {
    const [file, before, old] = [paths[index]!, existing[index], oldTexts[index]]
    if (before && old !== undefined && !options.force && hasOtherEdits(text, old)) {
      gaps.push({
        file,
        todo: 'This workflow has been edited, so it was not upgraded. Commit it, and run "trackgen init --github --force". Then put your changes back, between the comments that mark your own steps.',
      })
      return { path: file, before, after: before.text }
    }
    const after = withLineEnds(upgradeWorkflow(text, old), lineEndOf(before?.text ?? ''))
    return { path: file, before, after }
  })
  if (source !== TARBALL) {
    const todo = `The workflows install ${source}. Make sure that this is trackgen ${readManifest().version}.`
    gaps.push({ todo })
  }
  const tarball = source === TARBALL ? path.join(root, source) : undefined
  if (tarball !== undefined && !exists(tarball))
    gaps.push({ file: tarball, todo: 'Commit this file too, since the workflows install it.' })
  if (existing.includes(undefined)) gaps.push(...firstTimeGaps(target, settings, data.canRun))
  return { changes, gaps, tarball }
}

async function templateData(
  root: string,
  target: Target,
  { runner, verify }: Settings,
  source: string,
): Promise<{ canRun: boolean } & Record<string, unknown>> {
  const setup = typeof target.setup === 'function' ? await target.setup(root) : target.setup
  const { steps = [], env = {} } = setup ?? {}
  const wanted = steps.filter(({ when }) => when === undefined || exists(path.join(root, when)))
  return {
    canRun: (verify.script ?? runner ?? target.runner) !== undefined,
    hasScript: verify.script !== undefined,
    source,
    aptPackages: target.packages ?? [],
    steps: wanted.filter((step) => step === wanted.find(({ name }) => name === step.name)),
    env: Object.entries(env),
  }
}

function firstTimeGaps(target: Target, settings: Settings, canRun: boolean): Gap[] {
  const { formatter, runner, verify } = settings
  const installed = [target.usualFormatter?.command[0], target.formatter?.[0]]
  const ownCommands = [
    verify.script && 'verify.script',
    runner && 'runner',
    typeof formatter === 'object' && !installed.includes(formatter[0]) && 'formatter',
  ]
  const todos = [
    ...ownCommands.map(
      (setting) =>
        setting &&
        `In both workflows, add the steps that install what ${setting} needs, between the comments that mark your own steps.`,
    ),
    !canRun &&
      'The workflows run no test, since verify.script is not set. Once it is, run "trackgen init --github" again.',
    "In the repository's settings, under Actions, allow workflows to create pull requests.",
  ]
  return todos.flatMap((todo) => (todo ? { todo } : []))
}

/**
 * Formats the workflows, because a track that uses prettier checks them too, whatever its language.
 */
async function formatWorkflows(root: string, sources: FormatInput[]): Promise<string[]> {
  // A configuration that names a missing plugin must not stop `init`.
  const results = await formatWithPrettier(root, sources).catch(() => [])
  return sources.map(({ text }, index) => {
    const result = results[index]
    return result && 'text' in result ? result.text : text
  })
}

// Plans what `init` writes to trackgen.toml.
import path from 'node:path'
import { TomlEditor, tomlValue } from '../../support/edit/toml.ts'
import type { FileChange } from '../../support/files/change.ts'
import { exists, listFolder } from '../../support/files/paths.ts'
import { lineEndOf, withLineEnds } from '../../support/files/text.ts'
import { readToml } from '../../support/files/toml.ts'
import { readManifest } from '../../support/package.ts'
import { trackPrettier } from '../../engine/format/prettier-package.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Target } from '../../engine/target.ts'
import { DEFAULT_TARGET } from '../../languages/registry.ts'
import { exerciseOf } from '../../track/exercise.ts'
import { readSettings, settingsPath } from '../../track/settings.ts'
import { NEWEST_STYLE } from '../../engine/code/style.ts'
import { openTrack } from '../../track/track.ts'
import { openWorkspace } from '../workspace.ts'
import { findRefactoringExercises } from './refactoring.ts'
import { workflowPaths } from './workflows.ts'

export interface WantedSettings {
  /** The value of `target`. */
  name: string
  target: Target
  isNewTrack: boolean
  /** Whether the workflows and the tarball are being written too. */
  withWorkflows: boolean
  /** The line that selects the track's formatter. */
  formatter?: string
  suite?: string
  /** The tables of a derived target. */
  tables: string
}

const NEW_TRACK_LINT =
  '\n[lint]\n# The track is not on the site yet, so it needs no pages in docs/.\noff = ["site-page"]\n'

/** Plans the new or edited settings file. The result may be the same as the existing file. */
export async function planSettings(root: string, wanted: WantedSettings): Promise<FileChange> {
  const { name, suite, tables } = wanted
  const file = settingsPath(root)
  const before = readToml(file)
  const settings = readSettings(root)
  const generated = listFolder(path.join(root, 'exercises', 'practice')).filter((slug) =>
    hasGenerator(root, slug),
  )
  // If existing workflows are not upgraded, the version must stay the one that they install.
  const keepsVersion = !wanted.withWorkflows && workflowPaths(root).some(exists)
  const version = keepsVersion ? undefined : readManifest().version
  const usesOwnPrettier =
    (settings.formatter ?? wanted.target.formatter) === 'prettier' &&
    settings.prettier === undefined &&
    version !== undefined &&
    (generated.length === 0 || (await formatsAlike(root, generated)))

  if (!before) {
    // A track can have generated suites but no settings file. Those suites must not change.
    const ifNoSuites = [
      `style = ${NEWEST_STYLE}`,
      wanted.formatter,
      suite && `suite = ${tomlValue(suite)} # the test file that is generated`,
    ]
    const lines = [
      version && `version = ${tomlValue(version)}`,
      `target = ${tomlValue(name)}`,
      ...(generated.length === 0 ? ifNoSuites : []),
      usesOwnPrettier && 'prettier = "track"',
    ]
    // A derived target's tables already end with a commented-out [verify] table.
    const rest = wanted.isNewTrack
      ? NEW_TRACK_LINT
      : tables || refactoringTable(root, wanted.target)
    const after = `${lines.filter(Boolean).join('\n')}\n${rest}`
    return { path: file, before, after }
  }

  const editor = new TomlEditor(before)
  if (version !== undefined && settings.version !== version)
    editor.set(undefined, 'version', version)
  if ((settings.target ?? DEFAULT_TARGET) !== name) editor.set(undefined, 'target', name)
  if (suite !== undefined && settings.suite === undefined) editor.set(undefined, 'suite', suite)
  if (usesOwnPrettier) editor.set(undefined, 'prettier', 'track')
  const text = editor.text()
  const added = (text.endsWith('\n') || !tables ? '' : '\n') + tables
  return { path: file, before, after: text + withLineEnds(added, lineEndOf(text)) }
}

function refactoringTable(root: string, target: Target): string {
  const slugs = findRefactoringExercises(root, target)
  const comment = '# Students refactor the stubs of these exercises, so those stubs may pass.'
  return slugs.length > 0 ? `\n[verify]\n${comment}\nrefactoring = ${tomlValue(slugs)}\n` : ''
}

/** Whether the track has its own prettier, and it formats each suite exactly as trackgen's does. */
async function formatsAlike(root: string, slugs: readonly string[]): Promise<boolean> {
  if (trackPrettier(root) === undefined) return false
  const suitesWith = async (prettier: 'track' | 'bundled'): Promise<(string | undefined)[]> => {
    const track = openTrack({ trackDir: root })
    const workspace = openWorkspace({ ...track, settings: { ...track.settings, prettier } })
    const requests = slugs.map((slug) => ({ exercise: exerciseOf(track, slug) }))
    return (await planSuites(workspace, requests)).map(({ change }) => change?.after)
  }
  try {
    const [bundled, own] = [await suitesWith('bundled'), await suitesWith('track')]
    return bundled.every((text, index) => text !== undefined && text === own[index])
  } catch {
    // `generate` reports the error, and the setting can wait until that is fixed.
    return false
  }
}

// Warns about anything in a track's setup that would give different results in CI or another clone.
import path from 'node:path'
import { exists } from '../support/files/paths.ts'
import { unlessInvalid, type Problem } from '../support/problem.ts'
import { formatterOf } from '../engine/format/format.ts'
import { missingPrettierWarnings } from '../engine/format/prettier-package.ts'
import { generatorPaths } from '../engine/generator/locate.ts'
import { layoutPathOf } from '../engine/layout/file.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import { unusedTemplateWarnings } from '../engine/render/unused.ts'
import { exerciseOf, filesOf } from '../track/exercise.ts'
import { ignoredWarnings } from '../track/ignored.ts'
import { settingsPath } from '../track/settings.ts'
import { TARBALL } from '../track/version.ts'
import { formatterConfigsIn } from './formatter-config.ts'

/**
 * Call this after planning the suites of `slugs`, when the workspace knows which files they load.
 * `knownTests` has the test files of the exercises for which they were already looked up.
 */
export async function trackWarnings(
  workspace: Workspace,
  slugs: readonly string[],
  knownTests?: ReadonlyMap<string, readonly string[]>,
): Promise<Problem[]> {
  const { track, target, loader, templates } = workspace
  const { root, settings } = track
  const usualConfig = target.usualFormatter?.config
  const needed = [
    settingsPath(root),
    path.join(root, TARBALL),
    ...formatterConfigsIn(root),
    ...(usualConfig ? [path.join(root, usualConfig)] : []),
    ...loader.files,
    ...templates.files,
    ...slugs.flatMap((slug) => filesOfSuite(workspace, slug, knownTests?.get(slug))),
  ]
  const usesOwnPrettier = formatterOf(track, target) === 'prettier' && settings.prettier === 'track'
  return [
    ...(await ignoredWarnings(root, needed)),
    ...unusedTemplateWarnings(workspace),
    ...(usesOwnPrettier && slugs.length > 0 ? missingPrettierWarnings(root) : []),
  ]
}

/** A generated suite, and the files that it is generated from. */
function filesOfSuite(
  { track, target }: Workspace,
  slug: string,
  tests?: readonly string[],
): string[] {
  const generator = generatorPaths(track.root, slug).find(exists)
  if (generator === undefined) return []
  const exercise = exerciseOf(track, slug)
  return [
    generator,
    layoutPathOf(generator),
    exercise.dataPath,
    exercise.configPath,
    exercise.testsTomlPath,
    path.join(exercise.folder, '.meta', 'additional_tests.json'),
    ...(tests ?? unlessInvalid(() => filesOf(track, exercise, target.files ?? {}))?.test ?? []),
  ]
}

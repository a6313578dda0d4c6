// Compares the version of trackgen that a track expects with the running version.
import { readToml } from '../support/files/toml.ts'
import { readManifest } from '../support/package.ts'
import { unlessInvalid, warning, type Problem } from '../support/problem.ts'
import { settingsPath } from './settings.ts'

/** trackgen is not on npm, so a track keeps its tarball here, for the workflows to install. */
export const TARBALL = './.github/trackgen.tgz'

/** Whether the first version number is higher than the second. */
export function isNewer(version: string, other: string): boolean {
  return version.localeCompare(other, 'en', { numeric: true }) > 0
}

/**
 * Reads the version without validating the settings, because a newer version may have keys that
 * this one does not know.
 */
export function expectedVersion(root: string): string | undefined {
  const version = unlessInvalid(() => readToml(settingsPath(root)))?.value.version
  return typeof version === 'string' && /^\d+\.\d+\.\d+$/.test(version) ? version : undefined
}

export function versionWarnings(root: string): Problem[] {
  const [expected, running] = [expectedVersion(root), readManifest().version]
  if (expected === undefined || expected === running) return []
  const hint = isNewer(expected, running)
    ? `Install that version. If the track has its tarball, run "npm install --global ${TARBALL}".`
    : 'To upgrade the track, run "trackgen init --github", or only "trackgen init" if it does not use the workflows.'
  const message = `The track expects trackgen ${expected}, but this is ${running}, so its CI may get other results.`
  return [warning(message, { file: settingsPath(root), hint })]
}

import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { isObject } from '../../support/values.ts'
import { capitalize, quote } from '../../support/words.ts'
import { findViolations } from '../../support/files/schema.ts'
import { placeAt } from '../../support/files/text.ts'
import { placeInToml, readToml, type TomlFile } from '../../support/files/toml.ts'
import { readSettings, settingsPath, type Settings } from '../../track/settings.ts'
import type { FilePlace, Findings } from './findings.ts'
import { RULES } from './rules.ts'

/** Checks `trackgen.toml`, and returns the rules that it turns off, even if it has other faults. */
export function checkSettings(findings: Findings, root: string): string[] {
  const path = settingsPath(root)
  const file = findings.attempt('invalid-settings', path, () => readToml(path))
  if (!file) return []
  for (const { path, cause, hint = 'Correct the value.' } of findViolations(
    'trackgen',
    file.value,
  )) {
    findings.add('invalid-settings', placeInToml(file, path), capitalize(`${cause}.`), hint)
  }

  const { lint } = file.value
  const given: unknown[] = isObject(lint) && Array.isArray(lint.off) ? lint.off : []
  const off = given.filter((name) => typeof name === 'string')
  for (const name of off.filter((name) => !Object.hasOwn(RULES, name))) {
    const hint = didYouMean(name, Object.keys(RULES)) ?? "trackgen's docs/lint.md lists the rules."
    findings.add('unknown-rule', placeOfName(file, name), `There is no rule ${quote(name)}.`, hint)
  }
  return off
}

/** An invalid `trackgen.toml` names no repository, but a local copy that the user gives needs none. */
export function upstreamSettings(root: string): Settings['upstream'] {
  try {
    return readSettings(root).upstream
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    return { url: '', ref: '' }
  }
}

function placeOfName(file: TomlFile, name: string): FilePlace {
  const offset = Math.max(file.text.lastIndexOf(`"${name}"`), file.text.lastIndexOf(`'${name}'`))
  return offset === -1 ? placeInToml(file, ['lint', 'off']) : placeAt(file, offset)
}

import { join } from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { isObject } from '../../support/values.ts'
import { capitalize, quote } from '../../support/words.ts'
import { listFolder } from '../../support/files/paths.ts'
import { findViolations } from '../../support/files/schema.ts'
import { placeAt } from '../../support/files/text.ts'
import { placeInToml, readToml, type TomlFile } from '../../support/files/toml.ts'
import { readSettings, settingsPath, type Settings } from '../../track/settings.ts'
import type { FilePlace, Findings } from './findings.ts'
import { RULES } from './rules.ts'

/** Checks `trackgen.toml`, and returns the rules that it turns off, even if it has errors. */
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

  checkSlugs(findings, file, root)

  const { lint } = file.value
  const given: unknown[] = isObject(lint) && Array.isArray(lint.off) ? lint.off : []
  const off = given.filter((name) => typeof name === 'string')
  for (const name of off.filter((name) => !Object.hasOwn(RULES, name))) {
    const hint = didYouMean(name, Object.keys(RULES)) ?? "trackgen's docs/lint.md lists the rules."
    findings.add(
      'unknown-rule',
      placeOfName(file, name, ['lint', 'off']),
      `There is no rule ${quote(name)}.`,
      hint,
    )
  }
  return off
}

/** Reports each slug under `[verify]` that has no exercise folder. */
function checkSlugs(findings: Findings, file: TomlFile, root: string): void {
  const { refactoring, skip } = isObject(file.value.verify) ? file.value.verify : {}
  const slugs = ['practice', 'concept'].flatMap((kind) => listFolder(join(root, 'exercises', kind)))
  const check = (slug: string, setting: string, place: FilePlace): void => {
    if (slugs.includes(slug)) return
    const message = `The setting ${setting} names ${quote(slug)}, but the track has no such exercise.`
    findings.add('unknown-exercise', place, message, didYouMean(slug, slugs) ?? 'Remove it.')
  }
  const listed: unknown[] = Array.isArray(refactoring) ? refactoring : []
  for (const slug of listed.filter((item) => typeof item === 'string'))
    check(slug, 'verify.refactoring', placeOfName(file, slug, ['verify', 'refactoring']))
  for (const slug of isObject(skip) ? Object.keys(skip) : [])
    check(slug, 'verify.skip', placeInToml(file, ['verify', 'skip', slug]))
}

/** If `trackgen.toml` is invalid, returns empty settings: a local copy of upstream needs none. */
export function upstreamSettings(root: string): Settings['upstream'] {
  try {
    return readSettings(root).upstream
  } catch (error) {
    if (!(error instanceof TrackgenError)) throw error
    return { url: '', ref: '' }
  }
}

function placeOfName(file: TomlFile, name: string, key: string[]): FilePlace {
  const offset = Math.max(file.text.lastIndexOf(`"${name}"`), file.text.lastIndexOf(`'${name}'`))
  return offset === -1 ? placeInToml(file, key) : placeAt(file, offset)
}

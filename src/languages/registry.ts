import path from 'node:path'
import { TrackgenError } from '../support/problem.ts'
import { didYouMean } from '../support/suggest.ts'
import { getOwn } from '../support/values.ts'
import { quote } from '../support/words.ts'
import { exists, refuseBackslash } from '../support/files/paths.ts'
import { readText } from '../support/files/text.ts'
import { placeInToml } from '../support/files/toml.ts'
import type { ModuleLoader } from '../support/modules/loader.ts'
import { readSettings, settingsPath } from '../track/settings.ts'
import { DERIVED, derivedTarget } from './derived/target.ts'
import { java } from './java/target.ts'
import { jestJavascript, jestTypescript, vitest } from './javascript/targets.ts'
import { lua } from './lua/target.ts'
import { loadCustomTarget } from './custom-target.ts'
import { php } from './php/target.ts'
import { python } from './python/target.ts'
import { ruby } from './ruby/target.ts'
import { rust } from './rust/target.ts'
import type { Target } from '../engine/target.ts'

export const BUILT_IN_TARGETS: Record<string, Target> = {
  vitest,
  'jest-typescript': jestTypescript,
  'jest-javascript': jestJavascript,
  python,
  ruby,
  lua,
  rust,
  php,
  java,
}

/** The target that is used if the track's settings name none. */
export const DEFAULT_TARGET = vitest.name

/** Returns the runner itself, if a target or the settings give the name of a built-in target. */
export function resolveRunner(runner: Target['runner']): Exclude<Target['runner'], string> {
  return typeof runner === 'string'
    ? resolveRunner(getOwn(BUILT_IN_TARGETS, runner)?.runner)
    : runner
}

/**
 * Whether the target's language is the one that generators are written in. Its formatter can then
 * format generators too.
 */
export function isGeneratorLanguage({ language }: Target): boolean {
  return language === vitest.language
}

/** Loads a built-in or derived target by its name, or a custom target by its path. */
export function loadTarget(root: string, name: string, loader: ModuleLoader): Target {
  const builtIn = getOwn(BUILT_IN_TARGETS, name)
  if (builtIn) return builtIn
  if (name === DERIVED) return derivedTarget(root, readSettings(root).language)
  if (/[/.]/.test(name)) {
    const file = path.resolve(root, name)
    if (!exists(file)) refuseBackslash(name, { file: settingsPath(root) })
    return loadCustomTarget(file, loader, Object.values(BUILT_IN_TARGETS))
  }
  const names = [...Object.keys(BUILT_IN_TARGETS), DERIVED]
  const settings = readText(settingsPath(root))
  throw new TrackgenError(`There is no target ${quote(name)}.`, {
    ...(settings?.text.includes(name) && placeInToml(settings, ['target'])),
    hint:
      didYouMean(name, names) ?? `Use one of ${names.join(', ')}, or the path of a custom target.`,
  })
}

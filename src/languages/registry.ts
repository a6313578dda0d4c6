import path from 'node:path'
import { TrackgenError } from '../support/problem.ts'
import { didYouMean } from '../support/suggest.ts'
import { isObject, own } from '../support/values.ts'
import { quote } from '../support/words.ts'
import { exists, refuseBackslash } from '../support/files/paths.ts'
import { readText } from '../support/files/text.ts'
import { placeInToml } from '../support/files/toml.ts'
import type { ModuleLoader } from '../support/modules/loader.ts'
import { refuseBackslashIn } from '../support/modules/places.ts'
import { settingsPath } from '../track/settings.ts'
import { java } from './java/target.ts'
import { jestJavascript, jestTypescript, vitest } from './javascript/targets.ts'
import { lua } from './lua/target.ts'
import { php } from './php/target.ts'
import { python } from './python/target.ts'
import { ruby } from './ruby/target.ts'
import { rust } from './rust/target.ts'
import type { Command, CommandRunner } from '../engine/runner.ts'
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

/** The target of a track whose settings name none. */
export const DEFAULT_TARGET = vitest.name

/** A target, or a track's settings, may name the runner of a built-in target. */
export function resolveRunner(runner: Target['runner']): Exclude<Target['runner'], string> {
  return typeof runner === 'string' ? resolveRunner(own(BUILT_IN_TARGETS, runner)?.runner) : runner
}

/** The language of generator modules themselves, whose formatter can therefore take them. */
export function isModuleLanguage({ language }: Target): boolean {
  return language === vitest.language
}

const REQUIRED = {
  name: 'string',
  language: 'string',
  comment: 'string',
  template: 'string',
  syntax: 'object',
}
const REQUIRED_SYNTAX = {
  ...Object.fromEntries(['indent', 'null', 'true', 'false'].map((key) => [key, 'string'])),
  ...Object.fromEntries(
    ['string', 'list', 'object', 'call', 'equal', 'throws'].map((key) => [key, 'function']),
  ),
}

/** A built-in target by its name, or the track's own by the path of its module. */
export function loadTarget(root: string, name: string, loader: ModuleLoader): Target {
  const builtIn = own(BUILT_IN_TARGETS, name)
  if (builtIn) return builtIn
  if (/[/.]/.test(name)) {
    const file = path.resolve(root, name)
    if (!exists(file)) refuseBackslash(name, { file: settingsPath(root) })
    return loadOwnTarget(file, loader)
  }
  const names = Object.keys(BUILT_IN_TARGETS)
  const settings = readText(settingsPath(root))
  throw new TrackgenError(`There is no target ${quote(name)}.`, {
    ...(settings?.text.includes(name) && placeInToml(settings, ['target'])),
    hint:
      didYouMean(name, names) ?? `Use one of ${names.join(', ')}, or the path of a target module.`,
  })
}

function loadOwnTarget(file: string, loader: ModuleLoader): Target {
  const given = loader.loadDefault(file)
  const demand = (object: unknown, fields: Record<string, string>, prefix: string): void => {
    for (const [key, type] of Object.entries(fields)) {
      if (isObject(object) && typeof object[key] === type) continue
      const hint = 'Export a Target as the default; docs/targets/own.md lists its fields.'
      throw new TrackgenError(`The target needs ${quote(prefix + key)}, of type ${type}.`, {
        file,
        hint,
      })
    }
  }
  demand(given, REQUIRED, '')
  const target = given as Target
  demand(target.syntax, REQUIRED_SYNTAX, 'syntax.')
  const beside = (name: string): string =>
    /^\.\.?\//.test(name) ? path.resolve(path.dirname(file), name) : name
  const { template, stub, runner } = target
  for (const [field, name] of Object.entries({ template, stub }))
    if (name?.endsWith('.eta') && !exists(beside(name))) refuseBackslashIn(file, field)
  // What a target leaves unsaid about its language, a built-in target of that language knows.
  const kin = Object.values(BUILT_IN_TARGETS).find(({ language }) => language === target.language)
  const { conditional, lambda, quotient } = kin?.syntax ?? {}
  return {
    anyError: kin?.anyError,
    // A target with no `packages` may name them in its hints alone.
    packages: Object.values(target.install ?? {}).flatMap(
      (hint) => /"apt install ([\w.+ -]+)"/.exec(hint)?.[1] ?? [],
    ),
    ...target,
    syntax: { conditional, lambda, quotient, ...target.syntax },
    template: beside(template),
    stub: stub && beside(stub),
    skeleton: Object.fromEntries(
      Object.entries(target.skeleton ?? {}).map(([name, source]) => [name, beside(source)]),
    ),
    // A runner starts in a copy of the exercise's folder, from where a relative path leads nowhere.
    runner: typeof runner === 'object' ? mapWords(runner, beside) : runner,
  }
}

function mapWords(
  runner: CommandRunner | readonly string[],
  change: (word: string) => string,
): CommandRunner | readonly string[] {
  if (!('command' in runner)) return runner.map(change)
  const changed = (command: Command): Command =>
    typeof command === 'function' ? (job) => command(job).map(change) : command.map(change)
  const { build, command } = runner
  return { ...runner, build: build && changed(build), command: changed(command) }
}

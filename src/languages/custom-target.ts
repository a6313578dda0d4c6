import { createRequire } from 'node:module'
import path from 'node:path'
import { exists } from '../support/files/paths.ts'
import { shippedGrammar } from '../support/grammar.ts'
import type { ModuleLoader } from '../support/modules/loader.ts'
import { TrackgenError } from '../support/problem.ts'
import { isObject } from '../support/values.ts'
import { quote } from '../support/words.ts'
import { refuseBackslashIn } from '../support/modules/places.ts'
import type { Command, CommandRunner } from '../engine/runner.ts'
import type { SuiteFacts } from '../engine/suite-facts.ts'
import type { Target } from '../engine/target.ts'

const REQUIRED = {
  name: 'string',
  language: 'string',
  comment: 'string',
  template: 'string',
  syntax: 'object',
}
const REQUIRED_SYNTAX = {
  ...Object.fromEntries(['indent', 'null', 'true', 'false'].map((key) => [key, 'string'])),
  ...Object.fromEntries(['string', 'list', 'object'].map((key) => [key, 'function'])),
}

/** Loads a custom target, checks its required fields, and makes the paths in it absolute. */
export function loadCustomTarget(
  file: string,
  loader: ModuleLoader,
  builtIns: readonly Target[],
): Target {
  const given = loader.loadDefault(file)
  const requireFields = (object: unknown, fields: Record<string, string>, prefix: string): void => {
    for (const [key, type] of Object.entries(fields)) {
      if (isObject(object) && typeof object[key] === type) continue
      const hint = 'Export a Target as the default export. docs/custom-target.md lists its fields.'
      const message = `The target needs ${quote(prefix + key)}, of type ${type}.`
      throw new TrackgenError(message, { file, hint })
    }
  }
  requireFields(given, REQUIRED, '')
  const target = given as Target
  requireFields(target.syntax, REQUIRED_SYNTAX, 'syntax.')
  if (target.reader) requireFields(target.reader, { strings: 'object', tests: 'object' }, 'reader.')
  const nextToTarget = (name: string): string =>
    /^\.\.?\//.test(name) ? path.resolve(path.dirname(file), name) : name
  // A path that is not next to the target stays relative. It is then looked up in the exercise's
  // copy, which is where a build step puts its program.
  const nextToTargetIfExists = (word: string): string =>
    [word, word.split(/\s/)[0]!].map(nextToTarget).some(exists) ? nextToTarget(word) : word
  const { template, stub, runner } = target
  for (const [field, name] of Object.entries({ template, stub }))
    if (name?.endsWith('.eta') && !exists(nextToTarget(name))) refuseBackslashIn(file, field)
  // A built-in target of the same language provides defaults for a few fields.
  const sameLanguage = builtIns.find(({ language }) => language === target.language)
  const { conditional, lambda, quotient } = sameLanguage?.syntax ?? {}
  return {
    anyError: sameLanguage?.anyError,
    // If the target has no `packages`, they are read from its installation hints.
    packages: Object.values(target.install ?? {}).flatMap(
      (hint) => /"apt install ([\w.+ -]+)"/.exec(hint)?.[1] ?? [],
    ),
    ...target,
    syntax: { conditional, lambda, quotient, ...target.syntax },
    template: nextToTarget(template),
    stub: stub && nextToTarget(stub),
    skeleton: Object.fromEntries(
      Object.entries(target.skeleton ?? {}).map(([name, source]) => [name, nextToTarget(source)]),
    ),
    suiteFacts:
      target.suiteFacts && (async () => withGrammarPath(await target.suiteFacts!(), file)),
    // A runner starts in a copy of the exercise's folder, where the target's relative paths would
    // not work.
    runner: typeof runner === 'object' ? mapWords(runner, nextToTargetIfExists) : runner,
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

/**
 * Looks for the grammar next to the target's file, in the track's packages, and among the grammars
 * that ship with trackgen.
 */
function withGrammarPath(facts: SuiteFacts, module: string): SuiteFacts {
  const locate = (name: string): string => {
    const nextToTarget = path.resolve(path.dirname(module), name)
    if (name.startsWith('.') || path.isAbsolute(name)) return nextToTarget
    const packages = createRequire(module).resolve.paths(name) ?? []
    const candidates = [...packages.map((folder) => path.join(folder, name)), shippedGrammar(name)]
    return candidates.find(exists) ?? candidates[0]!
  }
  const { grammar } = facts
  return {
    ...facts,
    grammar: (suite) => locate(typeof grammar === 'string' ? grammar : grammar(suite)),
  }
}

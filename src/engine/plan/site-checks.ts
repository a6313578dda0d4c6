import { warning, type Problem } from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import { editJson } from '../../support/edit/json.ts'
import type { FileChange } from '../../support/files/change.ts'
import { placeInJson, readJson, type JsonFile } from '../../support/files/json.ts'
import { fullDescription } from '../../track/cases/case.ts'
import type { Test } from '../map/mapped-suite.ts'
import type { Target } from '../target.ts'

// Checks that a suite will run on Exercism's site as it does locally.

export interface MissingFlag {
  change: FileChange
  /** What to report instead of making the change. */
  problem: Problem
}

/**
 * If `suite` has a test that stays skipped on the site, the exercise's config needs a flag. Returns
 * the change that adds it, if it is missing.
 */
export function missingFlag(
  { site, unskip }: Target,
  /** The config's path, or a config that is not written yet. */
  given: string | JsonFile,
  suite: string,
): MissingFlag | undefined {
  const key = site?.optionalKey
  if (key === undefined) return undefined
  const onSite = unskip?.(suite) ?? suite
  if ((site?.enableOptional?.(onSite) ?? onSite) === onSite) return undefined
  const config = typeof given === 'string' ? readJson(given) : given
  const custom = config && isObject(config.value) ? config.value.custom : undefined
  if (!config || !isObject(custom) || custom[key]) return undefined
  const after = editJson(config, [{ path: ['custom', key], value: true }])
  const message = `The suite has an optional test, so Exercism's site reports an error for every solution unless ${quote(key)} is set.`
  return {
    change: { path: config.path, before: config, after },
    problem: warning(message, {
      ...placeInJson(config, key in custom ? ['custom', key] : ['custom']),
      hint: 'Set it to true under "custom".',
    }),
  }
}

/**
 * Warns about code that the site would change by mistake, and about tests that it would confuse.
 */
export function siteWarnings(
  { site }: Target,
  { path: file, after }: FileChange,
  tests: readonly Test[],
): Problem[] {
  const lines = site?.corrupts ? after.split('\n') : []
  const corrupted = lines.flatMap((text, index) =>
    site!.corrupts!.test(text) ? { text: text.trim(), line: index + 1 } : [],
  )
  const titles = site?.findsCodeByTitle ? tests.map(fullDescription) : []
  const repeated = [...new Set(titles.filter((title, index) => titles.indexOf(title) < index))]
  const problems: Problem[] = []
  if (corrupted.length > 0) {
    const message = `When Exercism's site enables the skipped tests, it would also change ${count(corrupted.length, 'line')} of code by mistake.`
    problems.push(
      warning(message, {
        file,
        line: corrupted[0]!.line,
        detail: corrupted.map(({ text }) => text).join('\n'),
        hint: 'Write that code differently: import a function under another name, or escape a letter of a string.',
      }),
    )
  }
  if (repeated.length > 0) {
    problems.push(
      warning(
        "Several tests have the same title, so Exercism's site would show the last one's code for all of them.",
        {
          file,
          detail: repeated.join('\n'),
          hint: 'Reword a description, or set style = 2 in trackgen.toml, which numbers them.',
        },
      ),
    )
  }
  return problems
}

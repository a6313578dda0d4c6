// Guesses which of a track's scripts checks one exercise, from their names and text. It never runs
// a script.
import fs from 'node:fs'
import path from 'node:path'
import { exists, listFolder } from '../support/files/paths.ts'

interface ScriptCandidate {
  command: string[]
  /** Whether the script has each drawback, the most serious first. */
  drawbacks: boolean[]
}

const FOLDERS = ['bin', 'scripts', 'script']
const MAKEFILES = ['GNUmakefile', 'makefile', 'Makefile']
const MAX_BYTES = 100_000

const VERBS = /^(?:verify|validate|tests?|check|ci)$/
/**
 * Words that may appear next to a verb. Any other word, as in `generate-tests` or
 * `check-formatting`, means that the script does something else.
 */
const FILLERS =
  /^(?:run|one|single|all|unit|practice|exercises?|examples?|solutions?|in|with|docker|runner)$/
/** Interpreters for the kinds of script that often have no `#!` line. */
const INTERPRETERS: Record<string, string> = { '.sh': 'bash', '.ps1': 'pwsh', '.R': 'Rscript' }

const TAKES_ARGUMENT = /\$\{?[1@*]|\bargv\b|\bparam\s*\(|\bcommandArgs\b/i
/** Matches a script that uses its first argument as a folder. */
const TAKES_PATH = /(?:\b(?:cd|pushd|realpath)|\s-d) +"?\$\{?1\b/
/** Matches a script that builds a path from a variable, as in `exercises/practice/$slug`. */
const MAKES_PATH = /exercises\/[^\s/]+\/"?\$/
const STARTS_DOCKER = /^[^#\n]*\b(?:docker|podman) +(?:run|pull|build)\b/m
const RUNS_CONFIGLET = /^[^#\n]*\bconfiglet\b/m
const DOWNLOADS = /^[^#\n]*\b(?:curl|wget)\b/m

/** The value for `verify.script` that is most likely to work, or `undefined` if none is found. */
export function suggestScript(root: string): string[] | undefined {
  const candidates = [
    ...FOLDERS.flatMap((folder) =>
      listFolder(path.join(root, folder)).flatMap((name) => scriptAt(root, `${folder}/${name}`)),
    ),
    ...MAKEFILES.flatMap((name) => makeRuleIn(textOf(path.join(root, name)))),
  ]
  const rankOf = ({ drawbacks }: ScriptCandidate): string => drawbacks.map(Number).join('')
  return candidates.toSorted((a, b) => rankOf(a).localeCompare(rankOf(b)))[0]?.command
}

function scriptAt(root: string, file: string): ScriptCandidate[] {
  const { name, ext } = path.posix.parse(file)
  const words = name.toLowerCase().split(/[-_]/)
  const isCheck =
    words.some((word) => VERBS.test(word)) &&
    words.every((word) => VERBS.test(word) || FILLERS.test(word))
  const text = isCheck ? textOf(path.join(root, file)) : ''
  const isExecutable =
    text.startsWith('#!') && (fs.statSync(path.join(root, file)).mode & 0o100) > 0
  const interpreter = INTERPRETERS[ext] ?? /^#!\S*\/(?:env +)?(\w+)/.exec(text)?.[1]
  if (text === '' || (!isExecutable && interpreter === undefined)) return []

  const argument = argumentOf(text, words)
  // The first kind of script expects the folder of an example solution. The second kind lints the
  // whole track, but it would run in a copy that has only one exercise.
  if (argument === '{path}' && words.includes('example')) return []
  if (argument === undefined && RUNS_CONFIGLET.test(text)) return []
  return [
    {
      command: [...(isExecutable ? [] : [interpreter!]), file, ...(argument ? [argument] : [])],
      drawbacks: [
        words.includes('docker') || STARTS_DOCKER.test(text),
        DOWNLOADS.test(text),
        argument === undefined,
        words.includes('all'),
        !words.some((word) => word.startsWith('exercise')),
        words[0] !== 'verify',
      ],
    },
  ]
}

/**
 * The placeholder to pass to the script. A script that takes no exercise checks them all, which
 * also works, because it runs in a copy that has only one.
 */
function argumentOf(text: string, words: readonly string[]): string | undefined {
  if (!TAKES_ARGUMENT.test(text)) return undefined
  if (TAKES_PATH.test(text) && !MAKES_PATH.test(text)) return '{path}'
  const isNamed =
    /slug|\b(?:one|single|an?|list of) exercise/i.test(text) || words.includes('exercise')
  return isNamed || MAKES_PATH.test(text) ? '{slug}' : undefined
}

/** Finds a make rule for each exercise, or a test rule that takes the exercise in a variable. */
function makeRuleIn(text: string): ScriptCandidate[] {
  if (!text.includes('exercises')) return []
  const variable = /\$[({]((?:EXERCISE|ASSIGNMENT|SLUG)(?:_?NAME)?)[)}]/i.exec(text)
  const rule = /^((?:test|verify|check)[-_](?:one|single|exercise|assignment)):/m.exec(text)
  const drawbacks = [STARTS_DOCKER.test(text), false, false, true]
  if (variable && rule) return [{ command: ['make', rule[1]!, `${variable[1]}={slug}`], drawbacks }]
  const each = /\bmake +([\w-]*)<(?:slug|exercise)[\w-]*>/.exec(text)
  return each ? [{ command: ['make', `${each[1]}{slug}`], drawbacks }] : []
}

function textOf(file: string): string {
  const stats = exists(file) ? fs.statSync(file) : undefined
  return stats?.isFile() && stats.size <= MAX_BYTES ? fs.readFileSync(file, 'utf8') : ''
}

// What a program can see of trackgen from outside, as lists that may grow but never shrink.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { execa } from 'execa'
import { repository, run } from '../helpers/cli.ts'
import type { Folder } from '../helpers/folder.ts'
import { STYLE_1_TARGETS, unpack } from './release.ts'

export async function exportedValues() {
  return Object.keys(await import(pathToFileURL(path.join(repository, 'dist/lib/index.js')).href))
}

export function exportedTypes() {
  const declarations = fs.readFileSync(path.join(repository, 'dist/lib/index.d.ts'), 'utf8')
  return [...declarations.matchAll(/export type \{([^}]*)\}/g)].flatMap(
    ([, names]) => names.match(/\w+(?=\s*(?:,|$))/g) ?? [],
  )
}

/** A command's options, each short one with its long one, and their choices. */
export async function flagsOf(command: string) {
  const { stdout } = await run(repository, ['trackgen', command, '--help'])
  const flags = [...stdout.matchAll(/^ {2}(?:(-\w), | {4})(--[\w-]+)/gm)]
  const choices = /\[choices: ([^\]]*)\]/.exec(stdout)?.[1].match(/\w+/g) ?? []
  return [...flags.flatMap(([, short, long]) => (short ? [long, short + long] : long)), ...choices]
}

/** Runs command lines in turn, on a track with its own target. Gives exit codes, keys and statuses. */
export function outcomesOf(lines: string[]) {
  return outcomesIn(unpack('own-target', 'everyday'), lines)
}

/** The same, on a hand-written track in git, with one published solution that is right and one that is not. */
export async function migrationOutcomesOf(lines: string[]) {
  const track = unpack('everyday', 'adopted', 'suite-facts')
  track.write({
    'solutions/right/coin-jar/coin-jar.cjs': track.read(
      'exercises/practice/coin-jar/.meta/example.cjs',
    ),
    'solutions/wrong/coin-jar/coin-jar.cjs': 'exports.CoinJar = class {}\n',
  })
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false']
  const git = (...args: string[]) =>
    execa('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: track.root })
  await git('init')
  await git('add', '.')
  await git('commit', '--message', 'Start')
  return outcomesIn(track, lines)
}

async function outcomesIn(track: Folder, lines: string[]) {
  const outcomes: Record<string, string[]> = {}
  for (const line of lines) {
    const { stdout, exitCode } = await run(track, `${line} --json -p upstream`)
    outcomes[line] = [...new Set([`exit=${exitCode}`, ...keysOf(JSON.parse(stdout))])]
  }
  return outcomes
}

function keysOf(value: unknown, prefix = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, prefix))
  if (typeof value !== 'object' || value === null) return []
  return Object.entries(value).flatMap(([key, item]) => [
    key === 'status' && typeof item === 'string' ? `${prefix}${key}=${item}` : prefix + key,
    ...keysOf(item, `${prefix}${key}.`),
  ])
}

/** Overrides each template with one that includes it by name. Gives those that took effect. */
export async function overridesIn(target: string, names: string[], lines: string[]) {
  const track = STYLE_1_TARGETS.includes(target)
    ? unpack('common', 'everyday', target)
    : unpack('style-2', 'everyday', `style-2-${target}`)
  const comment = (name: string) =>
    /^(?:python|ruby|workflow|rust-(?:manifest|gitignore))/.test(name)
      ? '#'
      : name.startsWith('lua')
        ? '--'
        : '//'
  for (const name of names) {
    const text = `${comment(name)} overridden: ${name}\n<%~ include('${name}', it) %>\n`
    track.write({ [`templates/${name}.eta`]: text })
  }
  track.write({ 'trackgen.toml': `target = "${target}"\nformatter = "none"\n` })
  for (const line of lines) await run(track, `${line} -p upstream`)
  const written = Object.entries(track.snapshot()).filter(([name]) => !name.endsWith('.eta'))
  return names.filter((name) => written.some(([, text]) => text.includes(`overridden: ${name}\n`)))
}

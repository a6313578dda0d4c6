// Writes the tables of commands and options in docs/cli.md, from the commands' real help. With
// --check, fails if the page is stale.
import fs from 'node:fs'
import { format, resolveConfig } from 'prettier'
import yargs from 'yargs'
import type { Command } from '../src/cli/command.ts'
import { commands } from '../src/cli/commands/index.ts'
import { withLineEnds } from '../src/support/files/text.ts'
import { packagePath } from '../src/support/package.ts'

const MARKER = '<!-- The rest of this page is written by "npm run docs". -->'
const OPTION_LINE = /^ +(?:(-\w), )?(--[\w-]+) +(.+?) +\[(boolean|string|number|array)\](.*)$/gm

interface Option {
  command: string
  spellings: string
  meaning: string
}

const code = (text: string): string => `\`${text}\``

async function optionsOf({ usage, summary, options }: Command<never>): Promise<Option[]> {
  const command = usage.split(' ')[0]!
  const parser = yargs([command]).locale('en').help(false).version(false).wrap(null)
  const help = await parser.command(usage, summary, options).getHelp()
  return [...help.matchAll(OPTION_LINE)].map(([, short, flag = '', text = '', type, tags = '']) => {
    const choices = /\[choices: (.*?)\]/.exec(tags)?.[1]?.replaceAll('"', '`')
    const sentences = [
      text.replace(/(?<!\S)--?\w[\w-]*/g, code),
      choices && `One of ${choices}`,
      tags.includes('[default: true]') && `${code(flag.replace('--', '--no-'))} turns this off`,
    ]
    return {
      command,
      spellings: [...(short ? [short] : []), type === 'boolean' ? flag : `${flag}=…`]
        .map(code)
        .join(', '),
      meaning: sentences.filter(Boolean).join('. '),
    }
  })
}

/** An option that several commands describe in the same words gets one row. */
function optionRows(options: readonly Option[]): string[][] {
  const rows = new Map<string, Option[]>()
  for (const option of options) {
    const key = `${option.spellings} ${option.meaning}`
    rows.set(key, [...(rows.get(key) ?? []), option])
  }
  return [...rows.values()].map((same) => [
    same.map(({ command }) => code(command)).join(', '),
    same[0]!.spellings,
    same[0]!.meaning,
  ])
}

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => '-'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')
}

const page = packagePath('docs', 'cli.md')
const before = withLineEnds(fs.readFileSync(page, 'utf8'), '\n')
const parts = [
  `${before.split(MARKER)[0]}${MARKER}`,
  '## Commands',
  table(
    ['Command', 'Does'],
    commands.map(({ usage, summary }) => [code(usage), summary]),
  ),
  '## Options',
  table(
    ['Commands', 'Option', 'Meaning'],
    optionRows((await Promise.all(commands.map(optionsOf))).flat()),
  ),
]
const after = await format(parts.join('\n\n'), { ...(await resolveConfig(page)), filepath: page })

if (!process.argv.includes('--check')) {
  fs.writeFileSync(page, after)
} else if (after !== before) {
  console.error('docs/cli.md differs from the commands that it describes. Run "npm run docs".')
  process.exitCode = 1
}

// Writes the list of commands and options in docs/cli.md, from the commands' real help. With
// --check, fails if the page is stale.
import fs from 'node:fs'
import { format, resolveConfig } from 'prettier'
import yargs from 'yargs'
import type { CliCommand } from '../src/cli/command.ts'
import { commands } from '../src/cli/commands/index.ts'
import { withLineEnds } from '../src/support/files/text.ts'
import { packagePath } from '../src/support/package.ts'

const MARKER = '<!-- The rest of this page is written by "npm run docs". -->'
/** An option in the help: its short flag, its flag, its description, and tags such as [boolean]. */
const OPTION_LINE =
  /^ +(?:(-\w), )?(--[\w-]+) +(.+?) +(\[(?:boolean|string|number|array|choices: .*?)\].*)$/gm

const code = (text: string): string => `\`${text}\``

/** One list item for each option in the command's help. */
async function optionItems({ usage, summary, options }: CliCommand<never>): Promise<string[]> {
  const parser = yargs([usage.split(' ')[0]!])
    .locale('en')
    .help(false)
    .version(false)
    .wrap(null)
  const help = await parser.command(usage, summary, options).getHelp()
  return [...help.matchAll(OPTION_LINE)].map(([, short, flag = '', text = '', tags = '']) => {
    const choices = /\[choices: (.*?)\]/.exec(tags)?.[1]?.replaceAll('"', '`')
    const spellings = [...(short ? [short] : []), tags.includes('[boolean]') ? flag : `${flag}=…`]
    const sentences = [
      text.replace(/(?<!\S)--?\w[\w-]*/g, code),
      choices && `One of ${choices}`,
      tags.includes('[default: true]') && `${code(flag.replace('--', '--no-'))} turns this off`,
    ]
    return `- ${spellings.map(code).join(', ')}: ${sentences.filter(Boolean).join('. ')}.`
  })
}

async function commandSection(command: CliCommand<never>): Promise<string> {
  const items = await optionItems(command)
  return [`### ${code(command.usage)}`, `${command.summary}.`, items.join('\n')].join('\n\n')
}

const page = packagePath('docs', 'cli.md')
const before = withLineEnds(fs.readFileSync(page, 'utf8'), '\n')
const parts = [
  `${before.split(MARKER)[0]}${MARKER}`,
  '## Commands',
  ...(await Promise.all(commands.map(commandSection))),
]
const after = await format(parts.join('\n\n'), { ...(await resolveConfig(page)), filepath: page })

if (!process.argv.includes('--check')) {
  fs.writeFileSync(page, after)
} else if (after !== before) {
  console.error('docs/cli.md differs from the commands that it describes. Run "npm run docs".')
  process.exitCode = 1
}

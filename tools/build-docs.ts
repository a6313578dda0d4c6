// Writes the commands' real help, and the types of a target, into the docs. With --check, fails if
// a page is stale.
import fs from 'node:fs'
import { execa } from 'execa'
import { packagePath } from '../src/support/package.ts'
import { commands } from '../src/cli/commands/index.ts'
import { withLineEnds } from '../src/support/files/text.ts'
import { targetReference } from './target-reference.ts'

const MARKER = '<!-- The rest of this page is written by "npm run docs". -->'

async function help(...command: string[]): Promise<string> {
  const script = packagePath('scripts', 'trackgen.js')
  return (await execa(process.execPath, [script, ...command, '--help'])).stdout
}

/** Every command's help repeats the global options, each on a line and perhaps a continuation. */
function withoutGlobals(text: string): string {
  return text
    .replace(
      /^ +(?:-\w, )?--(?:track-dir|prob-specs-dir|json|version|help) .*\n(?: {8}.*\n)*/gm,
      '',
    )
    .replace(/^Options:\n\n/m, '')
}

const fenced = (text: string): string => `\`\`\`text\n${text}\n\`\`\``
const sections = [`## Commands\n\n${fenced(await help())}`]
for (const { usage } of commands) {
  const name = usage.split(' ')[0]!
  sections.push(`### ${name}\n\n${fenced(withoutGlobals(await help(name)))}`)
}

const pages = { 'cli.md': sections.join('\n\n'), 'targets/reference.md': await targetReference() }
for (const [name, text] of Object.entries(pages)) {
  const page = packagePath('docs', name)
  const before = withLineEnds(fs.readFileSync(page, 'utf8'), '\n')
  const after = `${before.split(MARKER)[0]}${MARKER}\n\n${text.trimEnd()}\n`
  if (!process.argv.includes('--check')) {
    fs.writeFileSync(page, after)
  } else if (after !== before) {
    console.error(`docs/${name} differs from the code that it describes. Run "npm run docs".`)
    process.exitCode = 1
  }
}

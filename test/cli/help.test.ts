import { expect, test } from 'vitest'
import { commands } from '../../src/cli/commands/index.ts'
import { repository, run } from '../helpers/cli.ts'

const names = commands.map(({ usage }) => usage.split(' ')[0])

test.each(['', ...names])('the help of "trackgen %s" fits 80 columns', async (name) => {
  const { stdout, exitCode } = await run(repository, `trackgen ${name} --help`.split(/ +/))
  expect(exitCode).toBe(0)
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([])
  // An option without a description has only its type after its name.
  expect(stdout).not.toMatch(/^ +(?:-\w, )?--[\w-]+ +\[/m)
  if (!name) return
  // A line that is indented further continues an example's description.
  const examples = stdout
    .split('Examples:')[1]
    .split('\n\n')[0]
    .match(/^ {2}\S.*/gm)
  expect(examples.filter((line) => !/^ {2}(?:trackgen|generate|add-practice)/.test(line))).toEqual(
    [],
  )
})

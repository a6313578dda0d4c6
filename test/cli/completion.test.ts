import { execa } from 'execa'
import { expect, test } from 'vitest'
import { cleanEnv, repository } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'

/** What bash offers at the end of a line, with the printed script loaded. */
async function offered(line: string, cwd = repository) {
  const script = `
    trackgen() { "$NODE" "$SCRIPT" "$@"; }
    source <(trackgen completion)
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _trackgen_yargs_completions
    echo "\${COMPREPLY[*]}"`
  const env = { ...cleanEnv, NODE: process.execPath, SCRIPT: `${repository}/scripts/trackgen.js` }
  const { all } = await execa('bash', ['-c', script, 'bash', ...line.split(' ')], {
    cwd,
    env,
    all: true,
  })
  return all
}

test.each([
  ['trackgen gen', 'generate-spec generate'],
  ['trackgen generate', 'generate-spec generate'],
  ['trackgen verify --a', '--all'],
  ['trackgen verify leap two', 'two-fer'],
  ['trackgen generate --check le', 'leap'],
  ['trackgen sync -e le', 'leap'],
  ['generate-spec two', 'two-fer'],
])('bash completes "%s"', async (line, words) => {
  expect(await offered(line)).toBe(words)
})

test('outside a track, no slug is offered and no error is shown', async () => {
  expect(await offered('trackgen verify le', new Folder().root)).toBe('')
})

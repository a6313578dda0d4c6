import fs from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { expect, it } from 'vitest'
import { cleanEnv, executable, repository, run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { lacksCommand } from '../helpers/needs.ts'
import { makeCase, uuid } from '../helpers/track.ts'
import { makeUpstream, upstreamFiles } from '../track/upstream/support.ts'

/** The commands of each numbered step. */
const steps = fs
  .readFileSync(path.join(repository, 'docs/guide.md'), 'utf8')
  .split(/^## \d\. .*/m)
  .slice(1)
  .map((step) => [...step.matchAll(/^```sh\n([^]*?)^```/gm)].map(([, text]) => text).join(''))

const twice = (body: string) => `module Twice\n  def self.double(number)\n    ${body}\n  end\nend\n`
const oldTest = (n: number) =>
  `  def test_case_${n}\n    skip\n    assert_equal ${2 * n}, Twice.double(${n})\n  end\n`

/** A hand-written track, beside all else that the guide names. `gh` and the editor are stand-ins. */
function home() {
  const at = (name: string) => `track/exercises/practice/twice/${name}`
  const commands = {
    ...Object.fromEntries(
      ['trackgen', 'generate', 'add-practice-exercise'].map((name) => [
        name,
        `exec "${process.execPath}" "${executable(name)}" "$@"`,
      ]),
    ),
    gh: 'cat "$6"',
    editor: 'cp ../leap.rb "$1"',
  }
  const folder = new Folder({
    'track/config.json': {
      files: {
        solution: ['%{snake_slug}.rb'],
        test: ['%{snake_slug}_test.rb'],
        example: ['.meta/example.rb'],
      },
      exercises: { practice: [{ slug: 'twice' }] },
    },
    [at('twice.rb')]: '\n',
    [at('twice_test.rb')]:
      `require 'minitest/autorun'\nrequire_relative 'twice'\n\nclass TwiceTest < Minitest::Test\n${[1, 2, 3].map(oldTest).join('\n').replace('skip', '# skip')}end\n`,
    [at('.meta/example.rb')]: twice('2 * number'),
    [at('.meta/tests.toml')]: [1, 2, 3]
      .map((n) => `[${uuid(n)}]\ndescription = "case ${n}"\n`)
      .join('\n'),
    [at('.meta/test_template.erb')]: '',
    'solutions/ruby/twice/twice.rb': twice('[number + number, 6].min'),
    'leap.rb': 'module Leap\n  def self.is_leap(year) = year % 4 == 0\nend\n',
    '.gitconfig': '[user]\nname = Test\nemail = test@example.com\n',
  })
  for (const [name, line] of Object.entries(commands))
    fs.chmodSync(folder.write({ [`bin/${name}`]: `#!/bin/sh\n${line}\n` }).path('bin', name), 0o755)
  return folder
}

it.skipIf(lacksCommand('ruby'))("the guide's commands do what it says", async () => {
  const folder = home()
  const cases = [1, 2, 3, 4].map((n) => makeCase(n))
  const year = (n: number, value: number, expected: boolean) =>
    makeCase(n, { property: 'leapYear', input: { year: value }, expected })
  const { upstream, env } = makeUpstream({
    twice: cases.slice(0, 3),
    leap: [year(5, 4, true), year(6, 5, false)],
  })
  const shell = async (commands: string) =>
    (
      await execa('bash', ['-ec', commands], {
        cwd: folder.path('track'),
        stdin: 'ignore',
        all: true,
        env: {
          ...cleanEnv,
          ...env,
          GIT_CONFIG_GLOBAL: folder.path('.gitconfig'),
          EDITOR: 'editor',
          PATH: [folder.path('bin'), process.env.PATH].join(path.delimiter),
        },
      })
    ).all
  await shell(`git init --initial-branch main && git add --all && git commit --message Start
    git init --bare ../origin && git remote add origin ../origin && git push origin main`)

  expect(steps).toHaveLength(6)
  const [setUp, adopt, impact, pullRequest, weekly, add] = steps
  await shell(setUp + adopt)
  expect(folder.has('track/exercises/practice/twice/.meta/test_template.erb')).toBe(false)
  expect(await shell(impact)).toMatch(/1 +1 +pass both suites/)
  expect(await shell(pullRequest)).toContain('may carry `[no important files changed]`')
  expect(await shell('git ls-tree -r --name-only origin/trackgen')).toMatch(
    /trackgen\.tgz[^]*generators\/twice\.ts/,
  )

  upstream.write(upstreamFiles('twice', cases))
  expect(await shell(weekly)).toMatch(/1 +1 +passed, and now fail only gained cases/)
  expect(await shell(add)).toMatch(/ok +leap: 2 tests passed/)
  expect((await run(folder.path('track'), 'generate --all --check')).exitCode).toBe(0)
})

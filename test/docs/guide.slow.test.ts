import fs from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { expect, it } from 'vitest'
import { cleanEnv, executable, repository, run, runJson } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { lacksCommand } from '../helpers/needs.ts'
import { makeCase, uuid } from '../helpers/track.ts'
import { makeUpstream, upstreamFiles } from '../track/upstream/support.ts'

const page = (name: string) => fs.readFileSync(path.join(repository, 'docs', name), 'utf8')
const blocks = (text: string, language: string) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  )

/** The commands of each numbered step of the migration. */
const steps = page('migrate.md')
  .split(/^## /m)
  .filter((section) => /^\d\. /.test(section))
  .map((step) => blocks(step, 'sh').join(''))

const TRACK_FILES = {
  solution: ['%{snake_slug}.rb'],
  test: ['%{snake_slug}_test.rb'],
  example: ['.meta/example.rb'],
}

const twice = (body: string) => `module Twice\n  def self.double(number)\n    ${body}\n  end\nend\n`
const oldTest = (n: number) =>
  `  def test_case_${n}\n    skip\n    assert_equal ${2 * n}, Twice.double(${n})\n  end\n`

/** A hand-written track, and everything else that the commands need. `gh` and the editor are fakes. */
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
      files: TRACK_FILES,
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

it.skipIf(lacksCommand('ruby'))(
  'the commands to migrate, sync and add an exercise work',
  async () => {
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

    /** Runs the commands, and returns the JSON result of the last one. */
    const lastResult = async (commands: string) => {
      await shell(`${commands.trimEnd()} --json > ../result.json`)
      return JSON.parse(folder.read('result.json'))
    }

    expect(steps).toHaveLength(4)
    const [setUp, adopt, impact, pullRequest] = steps
    const [weekly] = blocks(page('sync.md'), 'sh')
    const [add] = blocks(page('add-exercise.md'), 'sh')
    await shell(setUp + adopt)
    expect(folder.has('track/exercises/practice/twice/.meta/test_template.erb')).toBe(false)
    expect((await lastResult(impact)).solutions).toMatchObject([{ status: 'passes' }])
    expect(await shell(pullRequest)).toContain('may include `[no important files changed]`')
    expect(await shell('git ls-tree -r --name-only origin/trackgen')).toMatch(
      /trackgen\.tgz[^]*generators\/twice\.ts/,
    )

    upstream.write(upstreamFiles('twice', cases))
    expect((await lastResult(weekly)).solutions).toMatchObject([{ status: 'fails-gained' }])
    expect(await shell(add)).toMatch(/ok +leap: 2 tests passed/)
    expect((await run(folder.path('track'), 'generate --all --check')).exitCode).toBe(0)
  },
)

it.skipIf(lacksCommand('ruby'))(
  'generators.md shows a real learned generator, and its edit works',
  async () => {
    const text = page('generators.md')
    const [shownCase, errorCase] = blocks(text, 'json').map((json) => JSON.parse(json))
    const [shownTest, newTest] = blocks(text, 'ruby').map((code) => code.replace(/^(?=.)/gm, '  '))
    const [learned, edited] = blocks(text, 'ts')
    const [check, sync] = blocks(text, 'sh')[0].trim().split('\n')

    const otherCase = (description: string, grams: number, expected: number) => ({
      ...shownCase,
      description,
      input: { grams },
      expected,
    })
    const cases = [otherCase('a letter', 20, 1), shownCase, otherCase('a crate', 2000, 9)].map(
      (fields, n) => makeCase(n, fields),
    )
    const tests = cases.map(({ description, input, expected }) =>
      shownTest
        .replace('a_small_parcel', description.replaceAll(' ', '_'))
        .replace('500', input.grams)
        .replace('4,', `${expected},`),
    )
    const at = (name: string) => `exercises/practice/postage/${name}`
    const track = new Folder({
      'config.json': { files: TRACK_FILES, exercises: { practice: [{ slug: 'postage' }] } },
      [at('postage.rb')]: '\n',
      [at('postage_test.rb')]:
        `require 'minitest/autorun'\nrequire_relative 'postage'\n\nclass PostageTest < Minitest::Test\n${tests.join('\n').replace('skip', '# skip')}end\n`,
      [at('.meta/example.rb')]: `Parcel = Struct.new(:grams) do
      def price
        raise ArgumentError, 'too heavy' if grams > 30_000
        { 20 => 1, 500 => 4, 2000 => 9 }[grams]
      end
    end\n`,
      [at('.meta/tests.toml')]: cases
        .map(({ uuid, description }) => `[${uuid}]\ndescription = "${description}"\n`)
        .join('\n'),
    })
    const { upstream, env } = makeUpstream({ postage: cases })

    await run(track, 'trackgen init', env)
    await run(track, 'trackgen adopt postage -u', env)
    expect(track.read('generators/postage.ts')).toBe(learned)
    expect(track.read(at('postage_test.rb'))).toContain(shownTest)

    upstream.write(upstreamFiles('postage', [...cases, makeCase(3, errorCase)]))
    expect((await run(track, sync, env)).exitCode).toBe(1)
    expect(track.read(at('.meta/tests.toml'))).not.toContain(uuid(3))

    track.write({ 'generators/postage.ts': edited })
    expect((await run(track, check, env)).exitCode).toBe(0)
    expect((await runJson(track, sync, env)).problems).toEqual([])
    expect(track.read(at('postage_test.rb'))).toContain(newTest)
  },
)

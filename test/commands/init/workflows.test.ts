import fs from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { check } from 'prettier'
import { describe, expect, it } from 'vitest'
import { init } from '../../../src/commands/init/init.ts'
import { cleanEnv, executable, run } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { scriptTrack } from '../../helpers/script-track.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { commitAll, git, makeUpstream } from '../../track/upstream/support.ts'

it.each([
  ['lua', {}, {}, /apt-get install --yes .*lua-busted\n/],
  ['lua', { '.lua-format': '' }, {}, /run: \|\n.*luarocks\n.*luaformatter\n.*lua5\.4\n/],
  ['php', {}, {}, /setup-php@.*\n +with:\n[^]* tools: "phpunit:11"\n/],
  ['ruby', { '.ruby-version': '3.3.0' }, {}, /uses: ruby\/setup-ruby@/],
  ['python', {}, { singleQuote: true }, /apt-get install --yes .*python3-pytest\n/],
  ['jest-typescript', { 'package.json': {}, 'yarn.lock': '' }, { tabWidth: 4 }, /yarn install/],
  ['vitest', { 'package.json': {}, 'package-lock.json': {} }, {}, /npm ci/],
])(
  "writes workflows for %s that install its tools, in the track's style",
  async (target, files, style, step) => {
    const track = new Folder({ ...files, '.prettierrc.json': style })
    await init({ trackDir: track.root, target, github: true, package: './a: b.tgz' })
    for (const name of ['check', 'sync']) {
      const text = track.read(`.github/workflows/trackgen-${name}.yml`)
      expect(await check(text, { parser: 'yaml', ...style })).toBe(true)
      expect(text).toMatch(/PACKAGE: (['"])\.\/a: b\.tgz\1\n/)
      expect(text).toMatch(step)
      expect(text).not.toContain('--no-package-lock')
      expect(text.match(/uses: \S+@[0-9a-f]{40} # v/g)).toHaveLength(text.match(/uses:/g).length)
    }
  },
)

it.each([
  ['', false, 'The workflows run no test, since verify.script is not set.'],
  ['script = ["bin/check", "{slug}"]', true, 'add the steps that install what verify.script needs'],
])('with no runner and %j, the check workflow verifies: %s', async (setting, verifies, todo) => {
  const track = await scriptTrack('', { one: {} }, setting)
  expect((await run(track, 'trackgen init --github')).stdout).toContain(todo)
  const text = track.read('.github/workflows/trackgen-check.yml')
  expect(text).toContain('run: trackgen generate --all --check')
  expect(text.includes('run: trackgen verify')).toBe(verifies)
  expect(await check(text, { parser: 'yaml', singleQuote: true })).toBe(true)
})

it('installs the version of black that formats the suites locally', async () => {
  const tools = new Folder({ black: '#!/bin/sh\necho "black, 25.1.0 (compiled: yes)"\n' })
  fs.chmodSync(tools.path('black'), 0o755)
  const track = new Folder()
  await run(track, 'trackgen init --target python --github', { PATH: tools.root })
  expect(track.read('.github/workflows/trackgen-check.yml')).toContain('pipx install black==25.1.0')
})

describe.skipIf(lacksCommand('bash'))("the sync workflow's scripts", () => {
  it("open one pull request, update it, and never overwrite someone's commits", async () => {
    const track = makeTrack({
      one: { files: { '.meta/proof.ci.ts': 'export const double = (n) => 2 * n' } },
    })
    await init({ trackDir: track.root, github: true })
    const base = commitAll(track)
    const origin = new Folder()
    git(origin, 'init', '--quiet', '--bare')
    git(track, 'remote', 'add', 'origin', origin.root)
    // The guide's branch, which a branch below trackgen/ would clash with.
    git(track, 'push', '--quiet', 'origin', 'HEAD:refs/heads/trackgen')
    const workflow = track.read('.github/workflows/trackgen-sync.yml')
    const branch = /BRANCH: (.*)/.exec(workflow)[1]
    const runner = new Folder({
      trackgen: `#!/bin/sh\nexec "${process.execPath}" "${executable('trackgen')}" "$@"\n`,
      gh: '#!/bin/sh\ncd "$RUNNER_TEMP"\ncase "$2" in\nlist) cat number ;;\ncreate | edit) echo "$2" >> calls; echo 7 > number ;;\nesac\n',
      number: '',
    })
    for (const name of ['trackgen', 'gh']) fs.chmodSync(runner.path(name), 0o755)
    const env = {
      ...cleanEnv,
      ...makeUpstream({
        one: [1, 2, 3].map((n) => makeCase(n)).concat(makeCase(4, { expected: 0 })),
      }).env,
      PATH: runner.root + path.delimiter + process.env.PATH,
      RUNNER_TEMP: runner.root,
      GITHUB_OUTPUT: runner.path('output'),
      GITHUB_STEP_SUMMARY: runner.path('summary'),
      GIT_COMMITTER_NAME: undefined,
      BRANCH: branch,
      BOT: 'bot',
    }
    const [, sync, publish] = [...workflow.matchAll(/run: \|\n((?: {10}.*\n)+)/g)].map(
      ([, script]) =>
        () =>
          execa('bash', ['-e', '-c', script], { cwd: track.root, env }),
    )
    const publishAgain = () => (git(track, 'reset', '--soft', base), publish())

    await sync()
    expect(runner.read('output')).toBe('code=1\n')
    expect(runner.read('summary')).toContain('1 case included, 1 case undecided')
    await publish()
    expect(git(origin, 'show', `${branch}:exercises/practice/one/one.test.ts`)).toContain('case 3')
    await publishAgain()
    const own = commitAll(track)
    git(track, 'push', '--quiet', 'origin', `HEAD:${branch}`)
    await publishAgain()
    expect(git(origin, 'rev-parse', branch)).toBe(own)
    expect(runner.read('calls')).toBe('create\nedit\n')
  })
})

it.each([
  ["./it's.tgz", {}],
  ['./"a".tgz', {}],
  ['./"a".tgz', { singleQuote: true }],
  [`./"it's".tgz`, { singleQuote: true }],
  ['C:\\new\\trackgen.tgz', {}],
  ['C:\\new\\trackgen.tgz', { singleQuote: true }],
])('keeps the package %s when it upgrades workflows in the style %j', async (source, style) => {
  const track = new Folder({ '.prettierrc.json': style })
  const options = { trackDir: track.root, target: 'python', github: true }
  await init({ ...options, package: source })
  const written = track.read('.github/workflows/trackgen-check.yml')
  const { gaps } = await init(options)
  expect(track.read('.github/workflows/trackgen-check.yml')).toBe(written)
  expect(gaps).toContainEqual({ todo: expect.stringContaining(`install ${source}. `) })
})

import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { PLAIN, RIGHT, scriptTrack, STUB, USUAL, wrongAt } from '../../helpers/script-track.ts'
import { exerciseFiles, makeCase } from '../../helpers/track.ts'
import { commitAll, git } from '../../track/upstream/support.ts'

const COUNTING = `grep -q '^skip ' "exercises/practice/$1/test.sh" || { echo 'Skip all tests but one.'; exit 1; }\n${USUAL}`
const RESTORING = `set -e; cd "exercises/practice/$1"; cp .meta/example.sh solution.sh; sh test.sh; git checkout solution.sh`
const SUMMING_UP = `${PLAIN} || { echo 'Failed, with 0 skipped.'; exit 1; }`
const ALL = `for slug in $(sed -n 's/.*"slug": "\\(.*\\)"/\\1/p' config.json); do (set -- $slug; ${USUAL}) || exit 1; done`

describe.skipIf(lacksCommand('sh', ['-c', ':']))("verify with the track's script", () => {
  it.each([
    ['copies the example and un-skips', USUAL],
    ['does neither', PLAIN],
    ['counts the skip markers', COUNTING],
    ['restores the stub with git', RESTORING],
    ['prints the same for every failure', SUMMING_UP],
    ['checks all exercises', ALL],
  ])('judges each example by a script that %s', async (_, script) => {
    const track = await scriptTrack(script, {
      right: {},
      wrong: { files: { '.meta/example.sh': wrongAt(2) } },
      solved: { files: { 'solution.sh': RIGHT } },
    })
    const before = track.snapshot()
    const { stdout, stderr, exitCode } = await run(track, 'trackgen verify --all')
    expect(stdout).toContain('ok   right: the test script passes\n')
    expect(stdout).toContain('FAIL wrong: the test script fails\n')
    expect(stderr).toContain("wrong/test.sh: error: The track's test script fails on the example")
    expect(stderr).toContain('solved/test.sh: error: The suite passes on the stub')
    expect(exitCode).toBe(1)
    expect(track.snapshot()).toEqual(before)
  })

  it('goes before a runner, gives the folder as {path}, and lets a refactoring stub pass', async () => {
    const script = `script = ["sh", "-c", 'slug=x; [ \${slug}-{slug} = x-one ] && cd "$1" && sh test.sh', "sh", "{path}"]`
    const one = { files: { 'solution.sh': RIGHT } }
    const track = await scriptTrack('', { one }, `${script}\nrefactoring = ["one"]`)
    track.edit('trackgen.toml', (text) => `runner = ["false"]\n${text}`)
    const { exercises, problems } = await runJson(track, 'trackgen verify one')
    expect(problems).toEqual([])
    expect(exercises).toMatchObject([{ status: 'passed', byScript: true }])
  })

  it('leaves it to the script to join an example with tests in the solution file', async () => {
    const script = `cd "exercises/practice/$1"; { cat .meta/example.sh; grep '^test ' both.sh; } | sh`
    const config = { files: { solution: ['both.sh'], test: ['both.sh'] } }
    const files = { '.meta/config.json': config, 'both.sh': `${STUB}test "$(double 2)" = 4\n` }
    const track = await scriptTrack(script, {
      one: {},
      right: { generator: null, files },
      wrong: { generator: null, files: { ...files, '.meta/example.sh': wrongAt(2) } },
    })
    const { exercises } = await runJson(track, 'trackgen verify right wrong')
    expect(exercises.map(({ status }) => status)).toEqual(['passed', 'failed'])
  })

  it('keeps a script from the track, whatever leads back to it', async () => {
    const script = `touch "$(dirname "$0")/a" tools/b; echo x > notes; git rm -qrf exercises/practice/one/.meta; ${PLAIN}`
    const track = await scriptTrack(script)
    fs.symlinkSync(track.path('bin'), track.path('tools'))
    fs.symlinkSync(track.path('config.json'), track.path('notes'))
    track.edit('trackgen.toml', (text) => text.replace('bin/check', track.path('bin/check')))
    commitAll(track)
    const env = { GIT_DIR: track.path('.git'), GIT_WORK_TREE: track.root }
    expect((await run(track, 'trackgen verify one', env)).exitCode).toBe(0)
    expect(git(track, 'status', '--short')).toBe('')
  })

  it('stops a script, and what it started, at the time limit', async () => {
    const notes = new Folder()
    const track = await scriptTrack(`(sleep 2; touch "${notes.path('late')}") & wait`)
    const { stderr, exitCode } = await run(track, 'trackgen verify one --timeout 1')
    expect(stderr).toContain('It did not finish in 1 s.')
    expect(exitCode).toBe(1)
    await new Promise((resolve) => setTimeout(resolve, 1500))
    expect(notes.has('late')).toBe(false)
  })

  it.each([
    ['bin/check {slug}', '"bin/check {slug}" of verify.script or its interpreter was not found.'],
    ['own/suite.eta', '"own/suite.eta" of verify.script is not executable.'],
  ])('says why it cannot start %s', async (program, message) => {
    const track = await scriptTrack(PLAIN, { one: {} }, `script = ["${program}"]`)
    const { stderr, exitCode } = await run(track, 'trackgen verify one')
    expect(stderr).toContain(`trackgen.toml: error: The command ${message}`)
    expect(exitCode).toBe(2)
  })

  it.each(['verify one', 'impact .'])(
    '%s names the setting, and runs no script unasked',
    async (command) => {
      const notes = new Folder()
      const track = await scriptTrack(`touch "${notes.path('ran')}"; ${PLAIN}`, { one: {} }, '')
      const { stderr, exitCode } = await run(track, `trackgen ${command}`)
      expect(stderr).toContain(
        'trackgen.toml: error: Cannot run any suite: verify.script is not set',
      )
      expect(stderr).toContain('read it first: script = ["bin/check", "{slug}"]')
      expect(exitCode).toBe(2)
      expect(notes.has('ran')).toBe(false)
    },
  )

  it.each([
    [USUAL, ['passes', 'fails-gained', 'broken', 'fails']],
    [PLAIN, ['passes', 'fails-gained', 'broken', 'fails']],
    ['true', Array(4).fill('undecided')],
  ])("impact runs people's solutions with %s", async (script, statuses) => {
    const track = await scriptTrack(script)
    commitAll(track)
    const cases = [makeCase(1), makeCase(2, { input: { number: 7 }, expected: 14 }), makeCase(3)]
    await run(track.write(exerciseFiles('one', { cases })), 'generate --all')
    const people = new Folder({
      'a/one/solution.sh': RIGHT,
      'b/one/solution.sh': wrongAt(3),
      'c/one/solution.sh': wrongAt(7),
      'd/one/solution.sh': wrongAt(1),
    })
    const { solutions } = await runJson(track, ['trackgen', 'impact', people.root])
    expect(solutions.map(({ status }) => status)).toEqual(statuses)
  })
})

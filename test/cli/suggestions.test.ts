import { execa } from 'execa'
import { expect, test } from 'vitest'
import { cleanEnv, executable, run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { suitePath } from '../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'

/** Runs a line in a shell, with both streams in the order in which they were written. */
async function inShell(folder: Folder, line: string) {
  const [name, ...rest] = line.split(' ')
  const script = `"$0" "$1" ${rest.join(' ')} 2>&1`
  const options = { cwd: folder.root, env: cleanEnv, reject: false }
  return (await execa('sh', ['-c', script, process.execPath, executable(name)], options)).stdout
}

test('a suggested command works as printed, from outside the track', async () => {
  const outside = new Folder().copy(makeTrack({ twice: {} }).root, "Jo's track")
  const { stderr } = await run(outside, ['generate', '--all', '--check', '-t', "Jo's track"])
  await inShell(outside, /Run "(.*)"/.exec(stderr)[1])
  expect(outside.has(`Jo's track/${suitePath('twice')}`)).toBe(true)
})

test('status ends with its next steps, below the problems, and they keep the option -p', async () => {
  const track = makeTrack({ twice: {}, broken: { generator: '{' } }).write({
    'specs/exercises/twice/canonical-data.json': { exercise: 'twice', cases: [makeCase(1)] },
  })
  expect(await inShell(track, 'trackgen status -t . -p specs')).toMatch(
    /error: .*\n\nNext:\n.*\n {4}trackgen generate twice -p specs(?:\n {2}[^\n]*)*$/s,
  )
})

test.for(['verify leap', 'impact .', 'add-practice-exercise bob'])(
  '"%s" asks for init on a track of another language than the default',
  async (command) => {
    const track = new Folder({
      'php/config.json': {
        files: { test: ['%{pascal_slug}Test.php'] },
        exercises: { practice: [{ slug: 'leap' }] },
      },
    })
    const { exitCode, stderr } = await run(track, `trackgen ${command} -t php`)
    expect(stderr).toMatch(/looks like php\.\n {2}Run "trackgen init -t php"/)
    expect(exitCode).toBe(2)
  },
)

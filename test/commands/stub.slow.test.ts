import { expect, it } from 'vitest'
import { run, runJson } from '../helpers/cli.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'
import { makeUpstream } from '../track/upstream/support.ts'

const FOLDER = 'exercises/practice/sample'
const RENAMED = "{ names: { double: 'twice' } }"

/** A track in which the exercise "sample" was scaffolded from this generator. */
async function scaffolded(target = 'vitest', generator = '{}') {
  const track = makeTrack({}, `target = "${target}"\nformatter = "none"\n`)
  const setGenerator = (text) => track.write({ 'generators/sample.ts': `export default ${text}` })
  setGenerator(generator)
  await run(track, 'add-practice-exercise sample', makeUpstream({ sample: [makeCase(1)] }).env)
  const { files } = JSON.parse(track.read(`${FOLDER}/.meta/config.json`))
  const [stub, example] = [files.solution[0], files.example[0]].map((name) => `${FOLDER}/${name}`)
  return { track, stub, example, setGenerator }
}

it('shows a diff, and writes only with --update', async () => {
  const { track, stub, example, setGenerator } = await scaffolded()
  const before = setGenerator(RENAMED).snapshot()
  const preview = await run(track, 'trackgen stub sample')
  expect(preview.exitCode).toBe(0)
  expect(preview.stdout).toMatch(/^-export function double.*\n\+export function twice/m)
  expect(preview.stdout).toContain(`${example} is still a copy of the stub`)
  expect(track.snapshot()).toEqual(before)

  expect(await runJson(track, 'trackgen stub sample -u')).toMatchObject({
    exitCode: 0,
    stubs: [{ slug: 'sample', file: stub, status: 'written', example: { file: example } }],
    gaps: [{ todo: expect.stringContaining('generate-spec sample') }],
  })
  expect(track.read(stub)).toContain('twice')
  expect(track.read(example)).toBe(track.read(stub))
  expect((await run(track.path(FOLDER), 'trackgen stub -u')).stdout).toBe('1 stub: 1 unchanged.')
})

it("keeps an edited example solution, and the stub's line ends", async () => {
  const { track, stub, example, setGenerator } = await scaffolded()
  setGenerator(RENAMED)
  track.edit(stub, (text) => text.replaceAll('\n', '\r\n')).write({ [example]: '// Mine\n' })
  await run(track, 'generate-spec sample')

  const { gaps } = await runJson(track, 'trackgen stub sample -u')
  expect(gaps).toEqual([{ file: example, todo: expect.stringContaining('was kept') }])
  expect(track.read(example)).toBe('// Mine\n')
  expect(track.read(stub)).toMatch(/twice.*\r\n/)
})

it.each(['rust', 'java', 'php'])('takes no types from the old files in %s', async (target) => {
  const changed = "{ call: 'double([number], true)', expected: '[expected]' }"
  const { track, stub, example, setGenerator } = await scaffolded(target)
  const old = track.read(stub)
  setGenerator(changed).edit(example, (text) => `${text}// Mine\n`)

  expect((await runJson(track, 'trackgen stub sample -u')).problems).toEqual([])
  const fresh = await scaffolded(target, changed)
  expect(track.read(stub)).toBe(fresh.track.read(stub))
  expect(track.read(stub)).not.toBe(old)
  expect((await runJson(track, 'generate-spec sample')).problems).toEqual([])
})

it("does not repeat a type that another of the exercise's files declares", async () => {
  const { track, stub } = await scaffolded('java', "{ call: 'double(new Box(number))' }")
  expect(track.read(stub)).toContain('class Box')
  track.write({ [`${FOLDER}/src/main/java/Box.java`]: 'class Box { Box(int number) {} }' })
  track.edit(`${FOLDER}/.meta/config.json`, (text) =>
    text.replace('"test":', '"editor": ["src/main/java/Box.java"], "test":'),
  )
  await run(track, 'trackgen stub sample -u')
  expect(track.read(stub)).not.toContain('class Box')
})

it.each([
  ['lua', 'assert.equal(2, solve(1))'],
  ['java', 'assertThat(sample.doubleIt(1)).isEqualTo(2);'],
])(
  "keeps a %s stub whose declarations the generator's code does not show",
  async (target, code) => {
    const { track, setGenerator } = await scaffolded(target, "{ names: { double: 'doubleIt' } }")
    const before = setGenerator(`{ test: (_, { code }) => code\`${code}\` }`).snapshot()
    const { stderr, exitCode } = await run(track, 'trackgen stub sample -u')
    expect(stderr).toContain('The stub was kept.')
    expect(exitCode).toBe(2)
    expect(track.snapshot()).toEqual(before)
  },
)

it('refuses what it cannot write, and still writes the other stubs', async () => {
  const files = {
    'stub.ts': '// Mine\n',
    '.meta/config.json': { files: { solution: ['stub.ts'] } },
  }
  const track = makeTrack(
    {
      'by-hand': { generator: null, files },
      broken: { generator: '{ call: "f(" }', files },
      tidy: { files },
      missing: {},
    },
    '[verify]\nrefactoring = ["tidy"]',
  )
  const result = await runJson(track, 'trackgen stub by-hand broken tidy missing -u')
  expect(result).toMatchObject({ exitCode: 2, stubs: [{ slug: 'missing', status: 'written' }] })
  expect(result.problems.map(({ exercise }) => exercise)).toEqual(['by-hand', 'broken', 'tidy'])
  for (const slug of ['by-hand', 'broken', 'tidy'])
    expect(track.read(`exercises/practice/${slug}/stub.ts`)).toBe('// Mine\n')
  expect((await run(track, 'trackgen stub')).stderr).toContain('No exercise was specified.')
})

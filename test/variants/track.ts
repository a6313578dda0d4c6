import { Folder } from '../helpers/folder.ts'
import { makeCase } from '../helpers/track.ts'
import { upstreamFiles } from '../track/upstream/support.ts'

/** These have letters, so that their letter case can differ. */
export const id = (n: number) => `abcdef0${n}-0000-4000-8000-000000000000`
const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`
const META = 'exercises/practice/one/.meta'

const PINNED = [
  makeCase(1, { uuid: id(1), description: 'café ☕' }),
  makeCase(2, { uuid: id(2) }),
  makeCase(3, { uuid: id(3), scenarios: ['große'] }),
]

export const SUITE = 'exercises/practice/one/één.test.ts'
export const TOML = `${META}/tests.toml`

/** Every file that people write. Each affects the suite, so that a misread file is noticed. */
export const INPUTS = {
  'trackgen.toml': 'formatter = "none"\nexclusions = [{ scenario = "große" }]\n',
  'config.json': json({ exercises: { practice: [{ slug: 'one', name: 'Één' }] } }),
  'canonical-data/one.json': json({ exercise: 'one', cases: PINNED }),
  [`${META}/config.json`]: json({ authors: ['zoë'], files: { test: ['één.test.ts'] } }),
  [`${META}/additional_tests.json`]: json([makeCase(9, { uuid: id(9), description: 'à nous' })]),
  [TOML]: `# Ünsere\n\n[${id(1)}]\ndescription = "old"\n\n[${id(2)}]\ninclude = false\n\n[${id(3)}]\n`,
  'generators/one.ts': "// Zoë's\nexport default { names: { double: 'twice' } }\n",
}

export function makeSavedTrack(save: (text: string) => Buffer | string = String) {
  return new Folder(
    Object.fromEntries(Object.entries(INPUTS).map(([name, text]) => [name, save(text)])),
  )
}

/** It has replaced the first case, and has a second exercise. */
export function makeUpstreamAhead() {
  const replacement = makeCase(4, { uuid: id(4), description: 'naïve', reimplements: id(1) })
  return new Folder({
    ...upstreamFiles('one', undefined, {
      'canonical-data.json': json({ exercise: 'one', cases: [...PINNED, replacement] }),
    }),
    ...upstreamFiles('two', [makeCase(1)]),
  })
}

import { describe, expect, test } from 'vitest'
import { adopt, generate } from '../../../src/index.ts'
import { makeCase } from '../../helpers/track.ts'
import { lacksRust, rustTrack, suitePath, warningsOn } from './support.ts'

const words = ['one', 'two', 'three', 'four', 'five', 'six']
const example = `
  pub fn repeat(letter: char, times: &[u8]) -> Option<Vec<String>> {
    Some(times.iter().map(|&n| letter.to_string().repeat(n.into())).collect())
  }`
const cases = words.map((description, n) => {
  const [letter, times] = ['abcdef'[n], [1, n + 1]]
  return makeCase(n, {
    description,
    property: 'repeat',
    input: { letter, times },
    expected: times.map((count) => letter.repeat(count)),
  })
})

const oldTest = ({ description, input, expected }, attributes = '#[ignore]\n') => `
#[test]
${attributes}fn ${description}() {
    let times = &[${input.times.join(', ')}];
    let output = lib::repeat('${input.letter}', times).unwrap();
    assert_eq!(output, vec![${expected.map((text) => `"${text}"`).join(', ')}]);
}
`

describe.skipIf(lacksRust())('adopt', () => {
  test("learns a suite's macros and characters, and keeps a test that has a feature", async () => {
    const gated = oldTest(cases[5], '#[ignore]\n#[cfg(feature = "more")]\n')
    const old = `use sample as lib;\n${[oldTest(cases[0], ''), ...cases.slice(1, 4).map((item) => oldTest(item)), gated].join('')}`
    const files = {
      'tests/sample.rs': old,
      'Cargo.toml': '[package]\nname = "sample"\nedition = "2024"\n[features]\nmore = []\n',
      '.meta/test_template.tera': '',
    }
    const stub = example.replace(/Some\(.*/, 'todo!()')
    const track = rustTrack({ sample: { cases, generator: null, stub, example, files } })

    const { exercises, problems } = await adopt({
      trackDir: track.root,
      all: true,
      update: true,
      offline: true,
    })
    expect(problems).toEqual([])
    expect(exercises).toMatchObject([{ status: 'adopted', gainedTests: ['five'], kept: [] }])
    const suite = track.read(suitePath('sample'))
    expect(suite.replace(/^\/\/ ---.*\n/gm, '')).toBe(
      old.replace(gated, () => oldTest(cases[4]) + gated),
    )
    expect(track.has('exercises/practice/sample/.meta/test_template.tera')).toBe(false)
    expect((await generate({ trackDir: track.root, all: true, check: true })).problems).toEqual([])
    expect(await warningsOn(track, 'sample')).toBe('')
  })
})

import { expect, test } from 'vitest'
import { generate } from '../../../src/index.ts'
import { Float } from '../../../src/support/values.ts'
import { jsonText } from '../../helpers/arbitrary.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import { DECLARATIONS, LITERALS } from './rows.ts'
import {
  bodiesIn,
  generatedTrack,
  manifest,
  rustTrack,
  suitePath,
  type CrateSpec,
} from './support.ts'

// Nothing here needs a compiler, just as generate needs none.
const UNFORMATTED = 'formatter = "none"'

const casesOf = (...rows: [input: object, expected: unknown, property?: string][]) =>
  jsonText({
    exercise: 'sample',
    cases: rows.map(([input, expected, property = 'f'], n) =>
      makeCase(n, { property, input, expected }),
    ),
  })

async function bodiesOf(spec: CrateSpec) {
  const track = await generatedTrack({ sample: spec }, UNFORMATTED)
  return bodiesIn(track.read(suitePath('sample')))
}

async function problemsOf(specs: CrateSpec[]) {
  const named = specs.map((spec, n) => [
    `s${n}`,
    { ...spec, cases: String(spec.cases).replace('"sample"', `"s${n}"`) },
  ])
  const track = rustTrack(Object.fromEntries(named), UNFORMATTED)
  const { problems } = await generate({ trackDir: track.root, all: true })
  return specs.map((_, n) => problems.find(({ exercise }) => exercise === `s${n}`)?.message)
}

test('data is written as the type of its parameter', async () => {
  const bodies = await bodiesOf({
    stub:
      DECLARATIONS + LITERALS.map(([type], n) => `pub fn f${n}(a: ${type}) -> bool {}`).join('\n'),
    generator: "{ as: { a: 'inline' } }",
    cases: casesOf(
      ...LITERALS.map(([, a], n) => [{ a }, true, `f${n}`] as [object, boolean, string]),
    ),
  })
  const written = bodies.map((body) => body.replace(/\[ /g, '[').replace(/, \]/g, ']'))
  expect(written).toEqual(LITERALS.map(([, , code], n) => `assert!(f${n}(${code}));`))
})

test('data that does not fit is an error that names the case', async () => {
  const rows: [string, unknown, string][] = [
    ['u8', 256, '256 does not fit the type u8: its largest value is 255.'],
    ['&[usize]', [1, -1], '-1 does not fit the type usize: its smallest value is 0.'],
    ['i32', new Float(1), '1.0 does not fit the type i32.'],
    ['f32', 16777217, '16777217 does not fit the type f32: it would be rounded.'],
    ['f32', 1e-60, '1e-60 does not fit the type f32: it would be rounded.'],
    ['char', 'ab', '"ab" does not fit the type char.'],
    ['&str', null, 'null does not fit the type &str.'],
    ['bool', 0, '0 does not fit the type bool.'],
    ['Dice', [1], '[1] does not fit the type array: that type has 2 items.'],
    ['(u8, u8)', { x: 1, y: 2 }, '{"x": 1, "y": 2} does not fit a tuple type.'],
    ['HashSet<u8>', [1, 1], '[1, 1] does not fit the type HashSet: an item occurs twice.'],
    ['HashMap<u8, u8>', { 1: 1, '01': 2 }, 'does not fit the type HashMap: a key occurs twice.'],
    ['Suit', 'club', '"club" does not fit the type Suit: its variants are RedHeart, Spade.'],
    ['Point', { xPos: 1, z: 2 }, 'does not fit the type Point: it has no field for "z".'],
    ['Point', { type: 'a' }, 'does not fit the type Point: it needs the field "x_pos".'],
    [
      'Closed',
      { secret: 1 },
      'does not fit the type Closed: it has no fields that a test can set.',
    ],
    ['u8, b: u8', 1, '"f" takes 2 arguments, but the pattern passes 1.'],
    ['&str', '\ud83d', 'A Rust string cannot contain the lone surrogate U+D83D.'],
  ]
  const messages = await problemsOf(
    rows.map(([type, a]) => ({
      stub: `${DECLARATIONS} pub fn f(a: ${type}) -> bool {}`,
      cases: casesOf([{ a }, true]),
    })),
  )
  for (const [n, [, , message]] of rows.entries()) {
    expect(messages[n]).toContain(`the case "case 0" (${uuid(0)})`)
    expect(messages[n]).toContain(message)
  }
})

test('types come from the generator, else the stub, else the example, else the data', async () => {
  const bodies = await bodiesOf({
    stub: 'pub fn a(x: f64) -> u8 {} pub fn b(x: f64) -> u8 {} pub fn c(x: ???) -> u8 {}',
    example: 'pub fn b(x: u8) -> u8 {} pub fn c(x: Option<u8>) -> Option<u8> {} fn d(x: f64) {}',
    generator:
      "{ properties: { a: { types: { x: '(u8,)', expected: 'Option<u8>' }, as: { x: (x) => [x] } } } }",
    cases: casesOf(
      ...['a', 'b', 'c', 'd'].map((name) => [{ x: 1 }, 2, name] as [object, number, string]),
      [{ x: null }, { error: 'no' }, 'd'],
    ),
  })
  expect(bodies).toEqual([
    'assert_eq!(a((1,)), Some(2));',
    'assert_eq!(b(1.0), 2);',
    'assert_eq!(c(Some(1)), Some(2));',
    'assert_eq!(d(Some(1)), Some(2));',
    'assert_eq!(d(None), None);',
  ])
})

test('results are borrowed, unwrapped and changed as the signatures ask', async () => {
  const bodies = await bodiesOf({
    stub: `
      pub struct Jar; #[derive(Debug, PartialEq)] pub enum Lid { OnTight }
      pub type Outcome<T> = Result<T, String>;
      impl Jar {
        pub fn new(sizes: &[u8]) -> Option<Self> {}
        pub fn put(&mut self, name: char) -> Outcome<()> {}
        pub fn holds(&self, other: &Jar) -> bool {}
        pub fn label(&self) -> String {}
        pub fn lid(&self) -> &Lid {}
      }
      pub fn shout(text: &str) -> (u8, String) {}`,
    generator: `{ call: {
      a: ['jar = new Jar(...sizes)', 'for (name of names) jar.put(name)', 'jar.holds(new Jar(...sizes))'],
      b: ['jar = new Jar(sizes)', 'shout(jar.label)[1]'],
      c: 'new Jar(sizes).lid',
    } }`,
    cases: casesOf(
      [{ sizes: [1, 2], names: [...'abcd'] }, false, 'a'],
      [{ sizes: [] }, 'x', 'b'],
      [{ sizes: [] }, 'on-tight', 'c'],
    ),
  })
  expect(bodies).toEqual([
    "let mut jar = Jar::new(&[1, 2]).unwrap(); for name in ['a', 'b', 'c', 'd'] { jar.put(name).unwrap(); } assert!(!jar.holds(&Jar::new(&[1, 2]).unwrap()));",
    'let jar = Jar::new(&[]).unwrap(); assert_eq!(shout(&jar.label()).1, "x");',
    'assert_eq!(Jar::new(&[]).unwrap().lid(), &Lid::OnTight);',
  ])
})

test('an error that the type cannot express is refused, instead of accepting any error', async () => {
  const cases = casesOf([{}, { error: 'too big' }])
  const stub = (error) => `pub enum Error { Small, Odd } pub fn f() -> Result<u8, ${error}> {}`
  expect(
    await problemsOf([
      { cases, stub: stub('Error') },
      {
        cases,
        stub: stub('Error'),
        generator: "{ error: { type: 'Error.Huge', message: 'odd' } }",
      },
      { cases, stub: stub('usize') },
      { cases, stub: stub('Error'), generator: "{ types: { expected: 'Vec<' } }" },
    ]),
  ).toEqual([
    expect.stringContaining(
      `The error "too big" is not a variant of Error. Its variants are Small, Odd.`,
    ),
    expect.stringContaining(`The error "Error.Huge" is not a variant of Error`),
    expect.stringContaining('The error "too big" cannot be a value of the type usize.'),
    expect.stringContaining('"Vec<" in "types" is not a type.'),
  ])
})

test("a suite imports the manifest's crate, and no test's name is illegal or hides a function", async () => {
  const descriptions = ['2 eggs', 'match', 'double', 'plain', `${'so long '.repeat(12)}end`]
  const track = await generatedTrack(
    {
      sample: {
        stub: 'pub fn double(n: u8) -> u8 {}',
        cases: descriptions.map((description, n) => makeCase(n, { description })),
        files: { 'Cargo.toml': manifest('other-name') },
      },
    },
    UNFORMATTED,
  )
  const suite = track.read(suitePath('sample'))
  expect(suite).toContain('\nuse other_name::*;\n')
  expect(suite.match(/(?<=^fn )\w+/gm)).toEqual([
    'test_2_eggs',
    'test_match',
    'test_double',
    'plain',
    expect.stringMatching(/^(?!.*__)so_long_\w{1,80}_end$/),
  ])
  expect(suite.match(/^#\[ignore\]$/gm)).toHaveLength(4)
  expect(track.read('exercises/practice/sample/src/lib.rs')).toBe('pub fn double(n: u8) -> u8 {}')
})

test('rows of text keep their lines, and a long value that tests share is written once', async () => {
  const [rows, grid] = [
    [' _ ', '| |'],
    Array.from({ length: 4 }, (_, n) => `.${String(n).repeat(30)}`),
  ]
  const track = await generatedTrack(
    {
      sample: {
        stub: 'pub fn f(rows: &str) -> bool {} pub fn g(grid: &[&str]) -> bool {}',
        generator: "{ as: { rows: 'joinLines' } }",
        cases: casesOf(
          [{ rows }, true],
          [{ grid }, true, 'g'],
          [{ grid }, true, 'g'],
          [{ grid }, false, 'g'],
        ),
      },
    },
    UNFORMATTED,
  )
  const suite = track.read(suitePath('sample'))
  expect(bodiesIn(suite).slice(0, 2)).toEqual([
    '#[rustfmt::skip] let rows = concat!( " _ \\n", "| |" ); assert!(f(rows));',
    'let grid = &sample_grid(); assert!(g(grid));',
  ])
  expect(suite).toContain("#[rustfmt::skip]\nfn sample_grid() -> Vec<&'static str> {\n    vec![\n")
})

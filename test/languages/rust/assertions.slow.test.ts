import { describe, expect, test } from 'vitest'
import { Float } from '../../../src/support/values.ts'
import { jsonText } from '../../helpers/arbitrary.ts'
import { makeCase } from '../../helpers/track.ts'
import { runExamples } from '../languages.ts'
import { DECLARATIONS, LITERALS } from './rows.ts'
import { generatedTrack, lacksRust, warningsOn } from './support.ts'

const error = (message) => ({ error: message })
const TYPES = `
  #[derive(Debug, PartialEq)] pub enum Error { TooBig, Odd, Digit(char) }
  #[derive(Debug)] pub enum Plain { TooBig, Odd }
  pub struct Opaque;
  #[derive(Debug, PartialEq)] pub struct Tree { pub id: u8, pub kids: Vec<Tree> }
  #[derive(Debug, PartialEq)] pub struct Spot { pub name: char, pub at: Option<(f64, f32)> }
  fn tree(id: u8, kids: Vec<Tree>) -> Tree { Tree { id, kids } }
  fn leaf(id: u8) -> Tree { tree(id, vec![]) }
`
const leaf = (id) => ({ id, kids: [] })

/** The result's type, the options, the expected value, a right result, and wrong ones. */
const ROWS: [string, string, unknown, string, ...string[]][] = [
  ['bool', '', false, 'false', 'true'],
  ['f64', '', 3.14, '3.14', '3.141'],
  ['Vec<String>', '', [], 'vec![]', 'vec![String::new()]'],
  ['Vec<Vec<u8>>', '', [[]], 'vec![vec![]]', 'vec![]'],
  [
    'Vec<Vec<String>>',
    '',
    [['a'], []],
    'vec![vec!["a".into()], vec![]]',
    'vec![vec![], vec!["a".into()]]',
  ],
  ["&'static [u8]", '', [], '&[]', '&[0]'],
  ["Option<(u8, &'static [u8])>", '', [1, [2]], 'Some((1, &[2]))', 'Some((1, &[]))'],
  ['impl Iterator<Item = u8>', '', [1, 2], '1..3', '1..4'],
  [
    'String',
    "as: { expected: 'joinLines' }",
    ['* ', ' *'],
    '"* \\n *".into()',
    '"* \\n *\\n".into()',
  ],
  ['HashSet<(u8, u8)>', '', [[1, 2]], '[(1, 2)].into()', '[(2, 1)].into()'],
  ['Option<Vec<u8>>', '', [], 'Some(vec![])', 'None'],
  ['Option<u8>', "as: { expected: 'hex' }", 16, 'Some(16)', 'Some(10)'],
  ['Option<u8>', '', error('any'), 'None', 'Some(0)'],
  ['Option<Opaque>', '', null, 'None', 'Some(Opaque)'],
  ['Result<(), Error>', '', null, 'Ok(())', 'Err(Error::Odd)'],
  ['Result<u8, Plain>', '', 1, 'Ok(1)', 'Ok(2)', 'Err(Plain::Odd)'],
  ['Result<u8, Error>', '', error('too big'), 'Err(Error::TooBig)', 'Err(Error::Odd)', 'Ok(0)'],
  [
    'Result<u8, Error>',
    "error: { type: 'Error.Odd' }",
    error('too big'),
    'Err(Error::Odd)',
    'Err(Error::TooBig)',
  ],
  [
    'Result<u8, Error>',
    "error: { type: 'Digit' }",
    error('x'),
    "Err(Error::Digit('z'))",
    'Err(Error::Odd)',
  ],
  [
    'Result<u8, Error>',
    "error: { returns: { Digit: 'a' } }",
    error('x'),
    "Err(Error::Digit('a'))",
    "Err(Error::Digit('z'))",
  ],
  [
    'Result<u8, Error>',
    'error: { message: false }',
    error('x'),
    'Err(Error::Odd)',
    'Ok(0)',
    'todo!()',
  ],
  ['Result<u8, Plain>', '', error('odd'), 'Err(Plain::Odd)', 'Err(Plain::TooBig)'],
  [
    'Result<Opaque, String>',
    '',
    error('no'),
    'Err("no".into())',
    'Err("no!".into())',
    'Ok(Opaque)',
  ],
  ['u8', '', error('no 1'), 'panic!("no {}", "1".len())', 'panic!("no 12")', '0'],
  ['u8', "error: { match: 'part' }", error('no'), 'panic!("oh no")', 'panic!("yes")'],
  [
    'Result<u8, String>',
    "error: { match: 'part' }",
    error('no'),
    'Err("oh no".into())',
    'Err("yes".into())',
  ],
  ['u8', 'error: { message: false }', error('x'), 'panic!()', '0'],
  [
    'Option<f32>',
    'tolerance: 0.1',
    new Float(1),
    'Some(1.05)',
    'Some(1.2)',
    'Some(f32::NAN)',
    'None',
  ],
  [
    'Vec<f64>',
    'tolerance: 0.1',
    [1, 2],
    'vec![1.05, 2.0]',
    'vec![1.0]',
    'vec![1.0, 2.0, 3.0]',
    'vec![1.0, 2.2]',
  ],
  ['HashMap<char, f64>', 'tolerance: 0.1', { a: 1 }, "[('a', 1.05)].into()", "[('b', 1.0)].into()"],
  [
    'Spot',
    'tolerance: 0.1',
    { name: 'a', at: [1, 2] },
    "Spot { name: 'a', at: Some((1.05, 1.95)) }",
    "Spot { name: 'b', at: Some((1.0, 2.0)) }",
    "Spot { name: 'a', at: Some((1.0, 2.2)) }",
    "Spot { name: 'a', at: None }",
  ],
  [
    'Vec<u8>',
    'unordered: true',
    [1, 1, 2],
    'vec![1, 2, 1]',
    'vec![1, 2, 2]',
    'vec![1, 2]',
    'vec![1, 1, 2, 2]',
  ],
  [
    'Vec<Vec<u8>>',
    'unordered: true',
    [[1, 2], [3]],
    'vec![vec![3], vec![1, 2]]',
    'vec![vec![2, 1], vec![3]]',
  ],
  [
    'Vec<Vec<u8>>',
    "unordered: 'deep'",
    [[1, 2], [3]],
    'vec![vec![3], vec![2, 1]]',
    'vec![vec![1], vec![2, 3]]',
  ],
  [
    'Result<Tree, Error>',
    "unordered: 'deep'",
    { id: 0, kids: [{ id: 1, kids: [leaf(2), leaf(3)] }, leaf(4)] },
    'Ok(tree(0, vec![leaf(4), tree(1, vec![leaf(3), leaf(2)])]))',
    'Ok(tree(0, vec![leaf(2), tree(1, vec![leaf(3), leaf(4)])]))',
  ],
]

describe.skipIf(lacksRust())('under cargo', () => {
  test('an assertion accepts the right result and no other, and raises no warning', async () => {
    const trials = ROWS.flatMap(([type, options, expected, ...results]) =>
      results.map((result, index) => ({ type, options, expected, result, isRight: index === 0 })),
    )
    const cases = trials.map(({ expected }, n) =>
      makeCase(n, { property: `f${n}`, input: {}, expected }),
    )
    const track = await generatedTrack({
      sample: {
        cases: jsonText({ exercise: 'sample', cases }),
        generator: `{ properties: { ${trials.map(({ options }, n) => `f${n}: { ${options} }`).join()} } }`,
        stub:
          DECLARATIONS +
          TYPES +
          trials.map(({ type, result }, n) => `pub fn f${n}() -> ${type} { ${result} }`).join('\n'),
      },
    })
    const [{ tests, fault }] = await runExamples(track, ['sample'])
    expect(fault).toBeUndefined()
    const statusOf = (n) => tests.find(({ name }) => name === `case_${n}`)?.status
    expect(trials.map(({ type, result }, n) => [type, result, statusOf(n)])).toEqual(
      trials.map(({ type, result, isRight }) => [type, result, isRight ? 'passed' : 'failed']),
    )
    expect(await warningsOn(track, 'sample')).toBe('')
  })

  test('each literal compiles to its data, and raises no warning', async () => {
    const cases = LITERALS.map(([, a, code, printed = code], n) =>
      makeCase(n, { property: `f${n}`, input: { a }, expected: printed }),
    )
    const functions = LITERALS.map(
      ([type], n) => `pub fn f${n}(a: ${type}) -> String { format!("{a:?}") }`,
    )
    const track = await generatedTrack({
      sample: {
        cases: jsonText({ exercise: 'sample', cases }),
        stub: DECLARATIONS + functions.join('\n'),
      },
    })
    const [{ tests, fault }] = await runExamples(track, ['sample'])
    expect(fault).toBeUndefined()
    expect(tests.filter(({ status }) => status !== 'passed')).toEqual([])
    expect(tests).toHaveLength(LITERALS.length)
    expect(await warningsOn(track, 'sample')).toBe('')
  })
})

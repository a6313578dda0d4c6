import { Float } from '../../../src/support/values.ts'

export const DECLARATIONS = `
  use std::collections::*;
  use std::rc::Rc;
  pub type Dice = [u8; 2];
  #[derive(Debug, PartialEq)] pub enum Suit { RedHeart, Spade }
  #[derive(Debug, PartialEq)] pub enum Shape { Dot, Circle(u8), Box { wide: u8, high: u8 } }
  #[derive(Debug, PartialEq)] pub struct Point { pub x_pos: i8, pub r#type: Option<String> }
  #[derive(Debug, PartialEq)] pub struct Meters(pub f64);
  #[derive(Debug, PartialEq)] pub struct Pair<T> { pub both: (T, T) }
  #[derive(Debug, PartialEq)] pub struct Link { pub id: u8, pub next: Option<Box<Link>> }
  #[derive(Debug, PartialEq)] pub struct Closed { secret: u8 }
`

/** A parameter's type, some data, how that is written, and what `{:?}` prints if that differs. */
export const LITERALS: [string, unknown, string, string?][] = [
  ['u8', 255, '255'],
  ['i64', -1234567, '-1_234_567', '-1234567'],
  ['u128', 2n ** 64n, '18_446_744_073_709_551_616', '18446744073709551616'],
  ['f64', 2, '2.0'],
  ['f32', new Float(1e21), '1e21'],
  ['char', "'", "'\\''"],
  ['&str', 'a"\\\n', '"a\\"\\\\\\n"'],
  ['String', 'a', '"a".to_string()', '"a"'],
  ['Box<str>', 'a', '"a".into()', '"a"'],
  ['Option<&str>', null, 'None'],
  ['Option<u8>', 2, 'Some(2)'],
  ['&[u8]', [], '&[]', '[]'],
  ['&mut [u8]', [1], '&mut [1]', '[1]'],
  ['&[Vec<u8>]', [[1], []], '&[vec![1], vec![]]', '[[1], []]'],
  ['&[&[&str]]', [['a'], []], '&[&["a"][..], &[][..]]', '[["a"], []]'],
  ['Vec<char>', 'ab', "vec!['a', 'b']", "['a', 'b']"],
  ['Dice', [1, 6], '[1, 6]'],
  ['VecDeque<u8>', [1], 'VecDeque::from([1])', '[1]'],
  ['(u8, &str)', [1, 'a'], '(1, "a")'],
  ['(u8,)', [1], '(1,)'],
  ['BTreeSet<u8>', [2, 1], 'BTreeSet::from([2, 1])', '{1, 2}'],
  ['&HashMap<u8, char>', { 1: 'a' }, "&HashMap::from([(1, 'a')])", "{1: 'a'}"],
  ['BTreeMap<u8, bool>', [[1, true]], 'BTreeMap::from([(1, true)])', '{1: true}'],
  ['HashMap<String, u8>', {}, 'HashMap::new()', '{}'],
  ['Box<[u8]>', [1], 'Box::<[_]>::from([1])', '[1]'],
  ['Rc<u8>', 1, 'Rc::new(1)', '1'],
  ['&Suit', 'red heart', '&Suit::RedHeart', 'RedHeart'],
  ['Shape', 3, 'Shape::Circle(3)', 'Circle(3)'],
  [
    'Shape',
    { box: { high: 1, wide: 2 } },
    'Shape::Box { wide: 2, high: 1 }',
    'Box { wide: 2, high: 1 }',
  ],
  ['Point', { xPos: -1 }, 'Point { x_pos: -1, r#type: None }', 'Point { x_pos: -1, type: None }'],
  ['Meters', 3, 'Meters(3.0)'],
  ['Pair<char>', { both: ['a', 'b'] }, "Pair { both: ('a', 'b') }"],
  [
    'Option<Box<Link>>',
    { id: 1, next: {} },
    'Some(Box::new(Link { id: 1, next: None }))',
    'Some(Link { id: 1, next: None })',
  ],
  ['impl AsRef<str> + std::fmt::Debug', 'a', '"a"'],
  ['impl Iterator<Item = char> + std::fmt::Debug', ['a'], "['a'].into_iter()", "IntoIter(['a'])"],
]

import { expect, it } from 'vitest'
import { runJson, run } from '../../helpers/cli.ts'
import { Folder, type Files } from '../../helpers/folder.ts'
import { exerciseFiles, makeCase } from '../../helpers/track.ts'
import { generated, lacks } from '../../languages/languages.ts'
import { lacksJava } from '../../languages/java/support.ts'
import { lacksPhp, php } from '../../languages/php/support.ts'
import { lacksRust, manifest } from '../../languages/rust/support.ts'
import { commitAll } from '../../track/upstream/support.ts'

interface Row {
  target: string
  isLacking: boolean
  /** The files that the exercise has. */
  stub: Files
  /** A solution of two files, whose `double` returns this expression of `n`. */
  solution(body: string): Files
}

const rows: Row[] = [
  {
    target: 'jest-typescript',
    isLacking: false,
    stub: { 'twice.ts': '' },
    solution: (body) => ({
      'twice.ts': "export { double } from './lib/work'",
      'lib/work.ts': `export const double = (n: number) => ${body}`,
      'tsconfig.json': { extends: 'not-installed' },
    }),
  },
  {
    target: 'python',
    isLacking: lacks('python'),
    stub: { 'twice.py': '' },
    solution: (body) => ({
      'twice.py': 'from work import double\n',
      'work.py': `def double(n):\n    return ${body}\n`,
    }),
  },
  {
    target: 'lua',
    isLacking: lacks('lua'),
    stub: { 'twice.lua': '' },
    solution: (body) => ({
      'twice.lua': "return { double = require('work') }",
      'work.lua': `return function(n) return ${body} end`,
    }),
  },
  {
    target: 'php',
    isLacking: lacksPhp(),
    stub: { 'Twice.php': php('') },
    solution: (body) => ({
      'Twice.php': php("require_once __DIR__ . '/lib/work.php';"),
      'lib/work.php': php(`function double($n) { return ${body.replace('n', '$n')}; }`),
      'TwiceTest.php': php('an old suite, which does not even parse'),
    }),
  },
  {
    target: 'java',
    isLacking: lacksJava(),
    stub: { 'src/main/java/Twice.java': 'class Twice { int doubleValue(int n) { return 0; } }' },
    solution: (body) => ({
      'src/main/java/Twice.java': 'class Twice { int doubleValue(int n) { return Work.of(n); } }',
      'src/main/java/Work.java': `class Work { static int of(int n) { return ${body}; } }`,
      'src/test/java/OldTest.java': 'an old suite',
    }),
  },
  {
    target: 'rust',
    isLacking: lacksRust(),
    stub: { 'Cargo.toml': manifest('twice'), 'src/lib.rs': 'pub fn double(n: u32) -> u32 { n }' },
    solution: (body) => ({
      'Cargo.toml': manifest('twice'),
      'src/lib.rs': 'mod work;\npub use work::double;',
      'src/work.rs': `pub fn double(n: u32) -> u32 { ${body} }`,
      'rust-toolchain.toml': "not the track's",
      'tests/invalid/Cargo.toml': manifest('no-solution'),
    }),
  },
]

it.for(rows)('runs solutions of several files in $target', async (row, { skip }) => {
  skip(row.isLacking)
  const track = await generated(row.target, { twice: { files: row.stub } })
  commitAll(track)
  const cases = [makeCase(1), makeCase(2, { input: { number: 5 }, expected: 10 }), makeCase(7)]
  await run(track.write(exerciseFiles('twice', { cases })), 'generate --all')

  const people = new Folder()
  for (const [index, body] of ['2 * n', '2 * n % 11', '2 * n % 5'].entries())
    for (const [name, text] of Object.entries(row.solution(body)))
      people.write({ [`solutions/twice/${index + 1}/${name}`]: text })
  const { solutions } = await runJson(track, ['trackgen', 'impact', people.root])
  expect(solutions.map(({ status }) => status)).toEqual(['passes', 'fails-gained', 'broken'])
})

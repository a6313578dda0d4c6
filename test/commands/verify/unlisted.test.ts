import { expect, test } from 'vitest'
import { readExercise } from '../../../src/commands/verify/exercise.ts'
import { findUnlistedFiles } from '../../../src/commands/verify/unlisted.ts'
import { makeTrack } from '../../helpers/track.ts'
import { jobOf, workspaceOf } from '../../languages/languages.ts'

/** The first file is the stub. Any file with "shown" in its name is listed for the editor. */
const ROWS: [target: string, files: Record<string, string>, unlisted: string[]][] = [
  ['java', { 'A.java': 'class A { Coin c; }', 'Coin.java': '', 'Other.java': '' }, ['Coin.java']],
  ['java', { 'A.java': 'Shown s;', 'Shown.java': 'Deep d;', 'Deep.java': '' }, ['Deep.java']],
  ['java', { 'A.java': '/* Coin */ String s = "Coin"; // Coin', 'Coin.java': '' }, []],
  ['java', { 'main/A.java': 'class A {}', 'test/utils/A.java': '' }, []],
  ['python', { 'a.py': 'from parts import x', 'parts/__init__.py': '' }, ['parts/__init__.py']],
  [
    'python',
    { 'a.py': 'import string\ndata = 1 # import data', 'data.py': '', 'string.txt': '' },
    [],
  ],
  ['ruby', { 'a.rb': "require_relative 'node'", 'node.rb': '' }, ['node.rb']],
  [
    'lua',
    { 'a.lua': "local n = require('a-node')", 'a-node.lua': '', 'node.lua': '' },
    ['a-node.lua'],
  ],
  ['rust', { 'src/lib.rs': 'pub mod given;', 'src/given.rs': '' }, ['src/given.rs']],
  ['php', { 'A.php': "require_once __DIR__ . '/Node.php';", 'Node.php': '' }, ['Node.php']],
  ['vitest', { 'a.ts': "import {\n  x,\n} from './x.json'", 'x.json': '' }, ['x.json']],
  ['vitest', { 'a.ts': "import './shown'", 'shown.ts': '' }, []],
]

test.for(ROWS)(
  'finds the unlisted files that a stub needs in %s (%#)',
  ([target, files, wanted]) => {
    const names = Object.keys(files)
    const lists = { solution: [names[0]], editor: names.filter((name) => /shown/i.test(name)) }
    const track = makeTrack(
      { one: { generator: null, files: { ...files, '.meta/config.json': { files: lists } } } },
      `target = "${target}"\n`,
    )
    const problems = findUnlistedFiles(
      readExercise(workspaceOf(track), jobOf(track, 'one').exercise),
    )
    expect(problems.map(({ message }) => /"(.*?)"/.exec(message)?.[1])).toEqual(wanted)
  },
)

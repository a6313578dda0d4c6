import { expect, test } from 'vitest'
import { addPracticeExercise, generate } from '../../../src/index.ts'
import { pascal } from '../../../src/support/words.ts'
import { verdictsOf } from '../../commands/verify/support.ts'
import type { Folder } from '../../helpers/folder.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { lacksJava } from './support.ts'

const CASES = [
  makeCase(1, { property: 'twice' }),
  makeCase(0, { property: 'twice', expected: { error: 'no' } }),
]
const OWN = 'class Refusal extends Exception { Refusal(String why) { super(why); } }'
const UNFINISHED = 'throw new UnsupportedOperationException();'

const solved = (thrown: string) => `if (number == 0) throw new ${thrown}("no"); return 2 * number;`
/** `NAME` stands for the exercise's class. */
const classWith = (clause: string, body: string, rest = '') =>
  `class NAME { int twice(int number) ${clause && `throws ${clause}`} { ${body} } ${rest} }`
const both = (imports: string, thrown: string, rest = '') =>
  [UNFINISHED, solved(thrown)].map((body) => imports + classWith(thrown, body, rest))

const filesOf = (slug: string, stub: string | undefined, example: string) => ({
  ...(stub && { [`src/main/java/${pascal(slug)}.java`]: stub.replaceAll('NAME', pascal(slug)) }),
  [`.meta/src/reference/java/${pascal(slug)}.java`]: example.replaceAll('NAME', pascal(slug)),
})

async function expectAllToPass(track: Folder, slugs: string[]) {
  const verdicts = await verdictsOf(track)
  expect(
    Object.fromEntries(slugs.map((slug) => [slug, [verdicts[slug].passed, verdicts[slug].said]])),
  ).toEqual(Object.fromEntries(slugs.map((slug) => [slug, [2, '']])))
}

test.skipIf(lacksJava())(
  "a new stub and its tests declare the JDK's checked exceptions",
  async () => {
    const byConstructor = `import java.io.*; class NAME { int n; NAME(int number) throws IOException { if (number == 0) throw new IOException("no"); n = number; } int getTwice() { return 2 * n; } }`
    /** The generator's fields, the example, and a part of the new stub. */
    const rows: Record<string, [string, string, string]> = {
      plain: [
        "error: { type: 'IOException' }",
        both('import java.io.IOException;', 'IOException')[1],
        'throws IOException',
      ],
      rarer: [
        "error: { type: 'TimeoutException' }",
        both('import java.util.concurrent.*;', 'TimeoutException')[1],
        'import java.util.concurrent.TimeoutException;',
      ],
      builtin: [
        "error: { type: 'InterruptedException' }",
        both('', 'InterruptedException')[1],
        'throws InterruptedException',
      ],
      general: ["error: { type: 'Exception' }", both('', 'Exception')[1], 'throws Exception'],
      full: [
        "error: { type: 'java.security.KeyException' }",
        both('', 'java.security.KeyException')[1],
        'throws java.security.KeyException',
      ],
      unchecked: [
        "error: { type: 'DateTimeException' }",
        classWith('', solved('java.time.DateTimeException')),
        'int twice(int number) {',
      ],
      built: [
        "call: 'new Built(number).twice', error: { type: 'IOException', call: 'new Built(number)' }",
        byConstructor,
        'Built(int number) throws IOException',
      ],
      chained: [
        "call: 'new Chained(number).twice', error: { type: 'IOException' }",
        byConstructor,
        'getTwice() throws IOException',
      ],
      inner: [
        "error: { type: 'Inner.Refusal' }",
        both('', 'Refusal', `static ${OWN}`)[1],
        'static class Refusal',
      ],
      mine: ["error: { type: 'Refusal' }", both(OWN, 'Refusal')[1], 'class Refusal'],
    }
    const slugs = Object.keys(rows)
    const { upstream } = makeUpstream(Object.fromEntries(slugs.map((slug) => [slug, CASES])))
    const track = makeTrack({}, 'target = "java"\n')
    const options = { trackDir: track.root, probSpecsDir: upstream.root }
    for (const [slug, [fields, example, part]] of Object.entries(rows)) {
      track.write({ [`generators/${slug}.ts`]: `export default { ${fields} }` })
      await addPracticeExercise({ ...options, slug })
      const folder = `exercises/practice/${slug}`
      expect(track.read(`${folder}/src/main/java/${pascal(slug)}.java`)).toContain(part)
      for (const [name, text] of Object.entries(filesOf(slug, undefined, example)))
        track.write({ [`${folder}/${name}`]: text })
    }
    await generate({ ...options, all: true })
    await expectAllToPass(track, slugs)
  },
)

test.skipIf(lacksJava())(
  'tests compile with whatever the stub and the example declare',
  async () => {
    /** The generator's `error.type`, the stub and the example. */
    const rows: Record<string, string[]> = {
      single: ['KeyException', ...both('import java.security.KeyException;', 'KeyException')],
      wildcard: ['KeyException', ...both('import java.security.*;', 'KeyException')],
      own: ['Refusal', ...both(OWN, 'Refusal')],
      nested: ['Refusal', ...both('', 'Refusal', `static ${OWN}`)],
      namesake: [
        'ParseException',
        ...both(OWN.replaceAll('Refusal', 'ParseException'), 'ParseException'),
      ],
      silent: [
        'IOException',
        classWith('', UNFINISHED),
        both('import java.io.*;', 'IOException')[1],
      ],
      narrower: [
        'EOFException',
        both('import java.io.*;', 'IOException')[0],
        both('import java.io.*;', 'EOFException')[1],
      ],
      part: ['FileNotFoundException', ...both('import java.io.*;', 'FileNotFoundException')],
    }
    const exercises = Object.entries(rows).map(([slug, [type, stub, example]]) => [
      slug,
      {
        cases: CASES,
        generator: `{ error: { type: '${type}' } }`,
        files: filesOf(slug, stub, example),
      },
    ])
    const track = makeTrack(Object.fromEntries(exercises), 'target = "java"\n')
    const suiteOf = (slug: string) =>
      `exercises/practice/${slug}/src/test/java/${pascal(slug)}Test.java`
    // In this suite only the tests are generated, so no import can be added.
    track.write({
      [suiteOf('part')]: `import org.junit.jupiter.api.*;
import static org.assertj.core.api.Assertions.*;
class PartTest {
    // --- generated below (tests only): edit generators/part.ts ---
    // --- generated above ---
}
`,
    })
    expect((await generate({ trackDir: track.root, all: true })).problems).toEqual([])
    expect(track.read(suiteOf('part'))).toContain('throws java.io.FileNotFoundException {')
    expect(track.read(suiteOf('narrower'))).toContain('throws IOException {')
    await expectAllToPass(track, Object.keys(rows))
  },
)

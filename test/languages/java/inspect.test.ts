import { expect, test } from 'vitest'
import { inspect } from '../../../src/languages/java/inspect.ts'
import { Folder } from '../../helpers/folder.ts'

const SUITE = 'src/test/java/ATest.java'

async function warningsOf(files: Record<string, string>) {
  const folder = new Folder(files)
  const lists = { solution: [folder.path('A.java')], test: [folder.path(SUITE)], example: [] }
  return inspect(folder.root, lists as never)
}

const suiteWith = (code: string) => `class ATest {\n@Test void a(Object o, int n) {\n${code}\n}\n}`

test.for([
  ['if (o instanceof List<?> items) {}', 'pattern matching'],
  ['if (o instanceof Point(int x, int y)) {}', 'pattern matching'],
  ['switch (o) { case String s: break; default: break; }', 'pattern matching'],
  ['String s = """\n  a""";', 'a text block'],
  ['record Point(int x) {}', 'a record'],
  ['f(switch (n) { default -> 1; });', 'a switch expression'],
  ['int m = switch (n) { default: yield 1; };', 'a switch expression'],
  ['int m = switch (n) { default: throw new Error(); };', 'a switch expression'],
  ['switch (n) { case 1, 2: break; }', 'a case with several labels'],
  ['} sealed interface Shape permits Dot {} void b() {', 'a sealed type'],
  ['f(_ -> 1);', 'an unnamed variable'],
  ['int _ = f();', 'an unnamed variable'],
  ['enum Color { RED }', 'a local enum or interface'],
  ['} ATest(int n) { n++; this(); } void b() {', 'a statement before super() or this()'],
])('warns of syntax that is newer than Java 11: %s', async ([code, what]) => {
  expect(await warningsOf({ [SUITE]: suiteWith(code) })).toMatchObject([
    { severity: 'warning', line: 3, message: expect.stringContaining(`this file has ${what}.`) },
  ])
})

test.for([
  'if (o instanceof List) { var record = f((var x) -> x); }',
  'switch (n) { case 1: case 2: f(1, 2); break; default: switch (n) {} }',
  'switch (n) { case 1 -> f(); default -> {} }',
  'if (n > 0) switch (n) { default: break; } else for (;;) switch (n) {}',
  'String sealed = "o instanceof A a -> \\"\\"\\""; // record A() {}',
  '} enum Color { RED } interface Shape {} ATest() { /* first */ super(); } void b() {',
])('accepts what the site can parse: %s', async (code) => {
  expect(await warningsOf({ [SUITE]: suiteWith(code) })).toEqual([])
})

test('reads every file that has tests, listed or not', async () => {
  const problems = await warningsOf({
    'src/test/java/more/Extra.java': `import module java.base;\n${suiteWith('')}`,
    'src/test/java/Point.java': 'record Point(int x) {}',
  })
  expect(problems).toMatchObject([{ file: expect.stringMatching(/Extra\.java$/), line: 1 }])
})

test('warns of each library that the site lacks', async () => {
  const problems = await warningsOf({
    'build.gradle': `dependencies {
      implementation "org.json:json:20190722"
      // implementation "old:unused:1"
      testImplementation platform("org.junit:junit-bom:5.10.0")
      testImplementation "org.junit.jupiter:junit-jupiter"
      testImplementation('org.mockito:mockito-core:5.0.0')
      compileOnly group: 'org.projectlombok', name: 'lombok', version: '1.18'
    }`,
  })
  expect(problems).toMatchObject([
    { line: 6, message: expect.stringContaining('org.mockito:mockito-core,') },
    { line: 7, message: expect.stringContaining('org.projectlombok:lombok,') },
  ])
})

import { describe, expect, test } from 'vitest'
import { tidyImports } from '../../../src/languages/java/imports.ts'
import { layOut } from '../../../src/languages/java/layout.ts'

const [A, B, C] = ['a', 'b', 'c'].map((letter) => letter.repeat(50))
const numbers = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, at) => from + at).join(', ')

describe('a line that is too long', () => {
  test.for([
    [`assertThat(${A}).isEqualTo(${B});`, [`assertThat(${A})`, `        .isEqualTo(${B});`]],
    [
      `assertThat(x).isEqualTo(f(${A}, ${B}, ${C}));`,
      [
        'assertThat(x).isEqualTo(',
        '        f(',
        `                ${A},`,
        `                ${B},`,
        `                ${C}));`,
      ],
    ],
    [`Map<K, V> m = f(${A}, "${B}, (");`, ['Map<K, V> m = f(', `        ${A}, "${B}, (");`]],
    [
      `int[] n = {${numbers(100, 130)}};`,
      ['int[] n = {', `    ${numbers(100, 123)},`, `    ${numbers(123, 130)}`, '};'],
    ],
    [`String s = "${A} ${B} ${C}";`, ['String s =', `        "${A} ${B} " +`, `        "${C}";`]],
    [`public void ${A}${B}() throws X, Y {`, [`public void ${A}${B}()`, '        throws X, Y {']],
    [
      `.isThrownBy(() -> new Box().open(${A}, ${B}))`,
      ['.isThrownBy(() -> new Box().open(', `        ${A}, ${B}))`],
    ],
    [`// ${A} ${B} ${C}`, [`// ${A} ${B}`, `// ${C}`]],
  ] as const)('is broken as an editor would (%#)', ([line, lines]) => {
    expect(layOut(line).split('\n')).toEqual(lines)
  })

  test.for([
    `s = """\n    ${A}, ${B}, ${C}\n    """;`,
    `/*\n * ${A}, ${B}, ${C}\n */`,
    `f(${A}, ${B}); // ${C}, x`,
    `"${A} ${B} ${C}".length();`,
  ])('stays where a break would change it (%#)', (code) => {
    expect(layOut(code)).toBe(code)
  })
})

test('the lines of a string line up below their statement, unless their author has placed them', () => {
  expect(layOut('  f(1, "a" +\n  "b" +\n  "c");')).toBe(
    '  f(1,\n          "a" +\n          "b" +\n          "c");',
  )
  expect(layOut('  s = "a" +\n      "b";')).toBe('  s = "a" +\n      "b";')
})

test('an adopted suite gets the imports that it lacks, in order, and loses those that it does not use', () => {
  const [api, body] = [
    'import org.junit.jupiter.api',
    '\nclass T { @Test @DisplayName("List") void a() { Pair p; } }\n',
  ]
  const suite = `import a.Pair;\n${api}.Test;\n\nimport java.util.List;\nimport java.util.function.*;\n${body}`
  expect(tidyImports(suite)).toBe(
    `import a.Pair;\n${api}.DisplayName;\n${api}.Test;\n\nimport java.util.function.*;\n${body}`,
  )
})

// Small hand-written tracks, one for each shape of suite. Each writes its suites from some cases, so
// a test can say what a suite must be once it has one case more.
import { camel, pascal, snake } from '../../../src/support/words.ts'
import { Folder, type Files } from '../../helpers/folder.ts'
import { uuid } from '../../helpers/track.ts'

export interface Item {
  uuid: string
  description: string
  property: string
  input: Record<string, unknown>
  expected: unknown
}

const casesOf = (
  first: number,
  property: string,
  key: string,
  rows: [string, unknown, unknown][],
) =>
  rows.map(([description, value, expected], index): Item => ({
    uuid: uuid(first + index),
    description,
    property,
    input: { [key]: value },
    expected,
  }))

export const EXERCISES: Record<string, Item[]> = {
  'twice-over': casesOf(10, 'twice', 'number', [
    ['a single unit', 1, 2],
    ['a small number', 4, 8],
    ['a number with two digits', 21, 42],
    ['a round number', 500, 1000],
    ['an odd number', 37, 74],
    ['a large number', 4321, 8642],
  ]),
  'shout-out': casesOf(20, 'shout', 'phrase', [
    ['one short word', 'hey', 'HEY'],
    ['two words in a row', 'good day', 'GOOD DAY'],
    ['a comma and a question', 'well, why?', 'WELL, WHY?'],
    ['mixed letter case', 'MiXed up', 'MIXED UP'],
    ['a second question', 'who, me?', 'WHO, ME?'],
    ['words and digits', 'route 66', 'ROUTE 66'],
  ]),
  'even-length': casesOf(30, 'isEven', 'word', [
    ['a word of two letters', 'to', true],
    ['a word of three letters', 'sun', false],
    ['a word of four letters', 'moon', true],
    ['a word of five letters', 'stars', false],
    ['a word of six letters', 'planet', true],
    ['a word of seven letters', 'jupiter', false],
  ]),
}

export interface Shape {
  /** The suite's path, with `NAME` for the slug in snake_case. */
  file: string
  suite(cases: Item[], slug: string): string
  /** More files, and the first test file if that is another. */
  files?(slug: string): Files
  first?: string
}

const input = (item: Item) => Object.values(item.input)[0]
const json = JSON.stringify
const lines = (texts: string[], gap = '\n') => texts.join(gap)
const call = (item: Item, style = snake) => `${style(item.property)}(${json(input(item))})`
const skipped = (index: number, text: string, otherwise = '') => (index > 0 ? text : otherwise)
const capital = (value: unknown) =>
  typeof value === 'boolean' ? pascal(String(value)) : json(value)

const C_SOLUTIONS: Record<string, [string, string, string]> = {
  'twice-over': ['int twice(int n)', 'return 2 * n;', 'return 0;'],
  'shout-out': [
    'const char *shout(const char *s)',
    'static char t[99]; int i = 0; do t[i] = toupper(s[i]); while (s[i++]); return t;',
    'return "";',
  ],
  'even-length': ['bool is_even(const char *s)', 'return strlen(s) % 2 == 0;', 'return false;'],
}
const C_HEADER = `#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#define SKIP() return
#define CHECK(claim) failures += !(claim)
#define RUN(test) test()
`
const BASH_SOLUTIONS: Record<string, string> = {
  'twice-over': 'echo $(($1 * 2))',
  'shout-out': 'echo "${1^^}"',
  'even-length': '((${#1} % 2)) && echo false || echo true',
}

export const SHAPES = {
  'blocks that indentation ends, with a keyword that skips': {
    file: 'NAME_spec.moon',
    suite: (cases, slug) =>
      `subject = require '${snake(slug)}'\n\ndescribe '${slug}', ->\n${lines(
        cases.map(
          (item, index) =>
            `  ${skipped(index, 'pending', 'it')} '${item.description}', ->\n    assert.same ${json(item.expected)}, subject.${call(item)}\n`,
        ),
      )}`,
  },
  'blocks with a line that skips': {
    file: 'NAME.bats',
    suite: (cases, slug) =>
      `#!/usr/bin/env bats\n\n${lines(
        cases.map(
          (item, index) =>
            `@test "${item.description}" {\n  ${skipped(index, '', '# ')}[[ -n $RUN_ALL ]] || skip\n  run bash ${snake(slug)}.sh "${String(input(item))}"\n  [ "$output" = "${String(item.expected)}" ]\n}\n`,
        ),
      )}`,
    files: (slug) => ({ 'NAME.sh': 'exit 1\n', '.meta/example.sh': `${BASH_SOLUTIONS[slug]}\n` }),
  },
  'functions that a second region registers': {
    file: 'test_NAME.c',
    suite: (cases, slug) =>
      `#include "check.h"\n\n${C_SOLUTIONS[slug][0]};\nstatic int failures;\n\n${lines(
        cases.map((item, index) => {
          const claim =
            typeof item.expected === 'string'
              ? `strcmp(${json(item.expected)}, ${call(item)}) == 0`
              : `${call(item)} == ${json(item.expected)}`
          return `static void test_${snake(item.description)}(void)\n{\n${skipped(index, '   SKIP();\n')}   CHECK(${claim});\n}\n`
        }),
      )}\nint main(void)\n{\n${lines(cases.map((item) => `   RUN(test_${snake(item.description)});`))}\n   return failures;\n}\n`,
    files(slug) {
      const [head, example, stub] = C_SOLUTIONS[slug]
      const source = (body: string) => `#include "check.h"\n${head} { ${body} }\n`
      return { 'check.h': C_HEADER, 'NAME.c': source(stub), '.meta/example.c': source(example) }
    },
  },
  'one marker that skips all later tests': {
    file: 'NAME_test.cpp',
    suite: (cases) =>
      `#include "catch.hpp"\n\n${lines(
        cases.map(
          (item, index) =>
            `${index === 1 ? '#if defined(ALL_TESTS)\n' : ''}TEST_CASE("${item.description}", "[${item.uuid}]") {\n    REQUIRE(${json(item.expected)} == ${call(item)});\n}\n`,
        ),
      )}#endif\n`,
  },
  'rows of a table, in a file beside the first test file': {
    file: 'cases_test.go',
    first: 'NAME_test.go',
    suite: (cases) =>
      `package exercise\n\nvar cases = []struct {\n\tname string\n\tin   any\n\twant any\n}{\n${lines(
        cases.map(
          (item) =>
            `\t{\n\t\tname: "${item.description}",\n\t\tin:   ${json(input(item))},\n\t\twant: ${json(item.expected)},\n\t},`,
        ),
      )}\n}\n`,
    files: () => ({
      'NAME_test.go': 'package exercise\n\nfunc TestAll(t *testing.T) { check(t, cases) }\n',
    }),
  },
  'list items with a separator before each': {
    file: 'Tests.elm',
    suite: (cases, slug) =>
      `tests =\n    describe "${pascal(slug)}"\n${lines(
        cases.map((item, index) => {
          const margin = ' '.repeat(index > 0 ? 16 : 12)
          return `        ${skipped(index, ', skip <|\n            ', '[ ')}test "${item.description}" <|\n${margin}\\() ->\n${margin}    Expect.equal ${capital(item.expected)} (${item.property} ${json(input(item))})`
        }),
      )}\n        ]\n`,
  },
  'list items with a separator after each but the last, and only block comments': {
    file: 'test.ml',
    suite: (cases) =>
      `(* Tests for the exercise *)\nlet tests = [\n${lines(
        cases.map(
          (item) =>
            `  "${item.description}" >::\n    same ${json(item.expected)} (${snake(item.property)} ${json(input(item))})`,
        ),
        ';\n',
      )}\n]\n`,
  },
  'forms that close their list on the last line': {
    file: 'NAME-test.rkt',
    suite: (cases, slug) =>
      `(define suite\n  (test-suite\n    "${slug} tests"\n\n${lines(
        cases.map((item) => {
          const [name, code] = [item.description, `(${snake(item.property)} ${json(input(item))})`]
          return typeof item.expected === 'boolean'
            ? `    (test-${item.expected} "${name}" ${code})`
            : `    (test-equal? "${name}" ${code} ${json(item.expected)})`
        }),
      )}))\n\n(run-tests suite)\n`,
  },
  'numbered tests': {
    file: 'NAME.test',
    suite: (cases, slug) =>
      `package require tcltest\n\n${lines(
        cases.map(
          (item, index) =>
            `${skipped(index, `skip ${slug}-1.${index + 1}\n`)}test ${slug}-1.${index + 1} "${item.description}" -body {\n    ${item.property} ${json(input(item))}\n} -result ${json(item.expected)}\n`,
        ),
      )}\ncleanupTests\n`,
  },
  'titles that come last, and a count of the tests': {
    file: 'NAME.t',
    suite: (cases) =>
      `use Test::More;\n\nplan tests => ${cases.length};\n\n${lines(
        cases.map(
          (item) =>
            `is( # begin: ${item.uuid}\n    ${call(item)},\n    ${json(item.expected)},\n    "${item.description}",\n); # end: ${item.uuid}\n`,
        ),
      )}`,
  },
  'titles in comments, in a language that the table of extensions lacks': {
    file: 'NAME.xyz',
    suite: (cases, slug) =>
      `-- The tests of this exercise\n\nimport ${pascal(slug)}\n\n${lines(
        cases.map(
          (item) =>
            `-- ${item.description}\nresult = ${call(item)}\nexpect result == ${capital(item.expected)}\n`,
        ),
      )}\nfinish\n`,
  },
  'a title and a name, and an argument that skips': {
    file: 'NAME.swift',
    suite: (cases, slug) =>
      `@Suite struct ${pascal(slug)}Tests {\n${lines(
        cases.map(
          (item, index) =>
            `  @Test("${item.description}"${skipped(index, ', .enabled(if: ALL)')})\n  func ${camel(`test ${item.description}`)}() {\n    #expect(${call(item, camel)} == ${json(item.expected)})\n  }\n`,
        ),
      )}}\n`,
  },
  'a marker that skips at the end of a test': {
    file: 'NAME_test.dart',
    suite: (cases, slug) =>
      `void main() {\n  group('${pascal(slug)}', () {\n${lines(
        cases.map(
          (item, index) =>
            `    test('${item.description}', () {\n      expect(${call(item, camel)}, equals(${json(item.expected)}));\n    }, skip: ${index > 0});\n`,
        ),
      )}  });\n}\n`,
  },
} satisfies Record<string, Shape>

export const suitePath = ({ file }: Shape, slug: string) =>
  `exercises/practice/${slug}/${file.replace('NAME', snake(slug))}`

/** A track whose suites and `tests.toml` lack the cases at some indexes, and an upstream that has all. */
export function shapedTrack(shape: Shape, lacking: number[] = [], exercises = EXERCISES) {
  const practice = Object.keys(exercises).map((slug) => ({ slug }))
  const track = new Folder({ 'config.json': { slug: 'sample', exercises: { practice } } })
  const upstream = new Folder()
  for (const [slug, cases] of Object.entries(exercises)) {
    const named = (name: string) => name.replace('NAME', snake(slug))
    const known = cases.filter((_, index) => !lacking.includes(index))
    const own = shape.files?.(slug) ?? {}
    const example = Object.keys(own).filter((name) => name.startsWith('.meta/example'))
    const solution = [named(`NAME${example[0]?.slice(example[0].lastIndexOf('.')) ?? '.src'}`)]
    const files = {
      ...own,
      [shape.file]: shape.suite(known, slug),
      '.meta/config.json': {
        files: { solution, test: [named(shape.first ?? shape.file)], example },
      },
      '.meta/tests.toml': lines(
        known.map((item) => `[${item.uuid}]\ndescription = ${json(item.description)}\n`),
      ),
    }
    for (const [name, content] of Object.entries(files))
      track.write({ [`exercises/practice/${slug}/${named(name)}`]: content })
    upstream.write({ [`exercises/${slug}/canonical-data.json`]: { exercise: slug, cases } })
  }
  return { track, upstream, env: { PROBLEM_SPECIFICATIONS: upstream.root } }
}

export const withoutMarkers = (text: string) =>
  text.replace(/^.*--- generated (?:below|above).*\n/gm, '')

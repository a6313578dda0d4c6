import fs from 'node:fs'
import { expect } from 'vitest'
import { run } from '../../helpers/cli.ts'
import type { Files } from '../../helpers/folder.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const SETTINGS = `target = "derived"
style = 2

[language]
name = "c"
comment = "//"
block_comment = ["/*", "*/"]
indent = "  "
true = "1"
false = "0"
list = { open = "{", separator = ", ", close = "}" }
tests = ["static void test_{{name}}"]
skip = "SKIP();"

[[language.strings]]
quote = '"'
plain = ".,"
`

const LAYOUT = `[forms]
first = '''
static void test_{{name}}(void) {
  {{body}}
}'''
test = '''
static void test_{{name}}(void) {
  SKIP();
  {{body}}
}'''

[lists.list]
form = "RUN(test_{{name}});"
`

/** Its text has the slug of an exercise as an ordinary word. */
export const FRAMEWORK = `#include <stdlib.h>
#include <string.h>
// A failure gives a score of 1.
#define SKIP()
#define RUN(test) test()
#define assert_equal(a, b) if ((a) != (b)) exit(1)
#define assert_text(a, b) if (strcmp(a, b)) exit(1)
`

/** Cases from rows of input and result, with UUIDs from `start` on. */
export function casesOf(property: string, start: number, ...rows: [object, unknown][]) {
  return rows.map(([input, expected], index) =>
    makeCase(start + index, { property, input, expected, description: `row ${start + index}` }),
  )
}

export interface ModelSpec {
  cases: object[]
  /** The function's declaration. */
  declares: string
  /** The text of the generator's template. */
  test: string
  ownTest?: string
  files?: Files
}

export const MODELS: Record<string, ModelSpec> = {
  score: {
    cases: casesOf('points', 10, [{ word: 'quince' }, 17], [{ word: 'medlar' }, 9]),
    declares: '// Adds up the tiles.\nint tile_sum(const char *letters)',
    test: 'assert_equal(${expected}, tile_sum(${input.word}));',
    ownTest: 'assert_equal(0, tile_sum(NULL));',
    files: { '.meta/notes.md': 'Only about tiles.\n' },
  },
  'day-name': {
    cases: casesOf('nameOf', 20, [{ dayNumber: 1 }, 'Monday'], [{ dayNumber: 5 }, 'Friday']),
    declares: 'const char *name_of(int day_number)',
    test: 'assert_text(${expected}, name_of(${input.dayNumber}));',
  },
  'next-floor': {
    cases: casesOf('floorAbove', 30, [{ floor: 1 }, 2], [{ floor: 7 }, 8]),
    declares: 'int floor_above(int level)',
    test: 'assert_equal(${expected - 1}, floor_above(${input.floor - 1}));',
  },
  'box-area': {
    cases: casesOf('area', 40, [{ side: 2, label: 'big' }, 4], [{ side: 3, label: 'odd' }, 9]),
    declares: 'int area(int side)',
    test: 'assert_equal(${expected}, area(${input.side}));',
  },
}

function filesOf(slug: string, { declares, ownTest, files }: ModelSpec): Files {
  const name = slug.replaceAll('-', '_')
  const guard = `${name.toUpperCase()}_H`
  const own = `\nstatic void test_no_text(void) {\n  SKIP();\n  ${ownTest}\n}\n`
  return {
    [`${name}.h`]: `#ifndef ${guard}\n#define ${guard}\n\n${declares};\n\n#endif\n`,
    [`${name}.c`]: `// Write your solution here.\n#include "${name}.h"\n`,
    '.meta/example.c': `// The secret of ${slug}.\n`,
    '.meta/config.json': {
      authors: ['someone-else'],
      files: {
        solution: [`${name}.c`, `${name}.h`],
        test: [`test_${name}.c`],
        example: ['.meta/example.c'],
      },
    },
    'vendor/check.h': FRAMEWORK,
    'run.sh': `#!/bin/sh\ncc -Wall -Werror ${name}.c test_${name}.c -o tests && ./tests\n`,
    [`test_${name}.c`]: `// Generated on 2020-02-02.

#include "vendor/check.h"
#include "${name}.h"

// --- generated below (tests only): edit generators/${slug}.ts ---
// --- generated above ---
${ownTest ? own : ''}
int main(void) {
  // --- generated below (list) ---
  // --- generated above ---
${ownTest ? '  RUN(test_no_text);\n' : ''}  return 0;
}
`,
    ...files,
  }
}

/** A track in C with a derived target, as `adopt` leaves one. */
export async function modelTrack(models = MODELS) {
  const specs = Object.entries(models).map(([slug, spec]) => {
    const generator = `export default {\n  test: ({ input, expected }, { code }) => code\`${spec.test}\`,\n}\n`
    return [slug, { cases: spec.cases, generator, files: filesOf(slug, spec) }] as const
  })
  const track = makeTrack(Object.fromEntries(specs), SETTINGS)
  const files = {
    solution: ['%{snake_slug}.c', '%{snake_slug}.h'],
    test: ['test_%{snake_slug}.c'],
    example: ['.meta/example.c', '.meta/example.h'],
  }
  track.write({
    'config.json': { files, exercises: { practice: specs.map(([slug]) => ({ slug })) } },
    'templates/suite.eta': '',
  })
  for (const [slug] of specs) {
    track.write({ [`generators/${slug}.layout.toml`]: LAYOUT })
    fs.chmodSync(track.path(`exercises/practice/${slug}/run.sh`), 0o755)
  }
  if (specs.length > 0) expect(await run(track, 'generate --all')).toMatchObject({ exitCode: 0 })
  return track
}

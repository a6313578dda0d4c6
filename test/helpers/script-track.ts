import fs from 'node:fs'
import { expect } from 'vitest'
import { run } from './cli.ts'
import { makeTrack, type ExerciseSpec } from './track.ts'

/** A target with no runner. A test is a shell function, which a line at the end calls unless it is skipped. */
const TARGET = `export default {
  name: 'shell', language: 'shell', comment: '#', template: './suite.eta',
  files: { solution: ['solution.sh'], test: ['test.sh'], example: ['.meta/example.sh'] },
  unskip: (text) => text.replace(/^skip /gm, ''),
  syntax: {
    indent: '  ', null: "''", true: 'true', false: 'false',
    string: (text) => (/^[A-Z]\\w*$/.test(text) ? text : "'" + text + "'"),
    list: (items) => items.join(' '), object: () => "''",
    call: (callee, args) => [callee, ...args].join(' '),
    equal: (actual, expected) => '[ "$(' + actual + ')" = ' + expected + ' ]',
    throws: (actual) => '! ' + actual,
  },
}`

const SUITE = `. ./solution.sh
skip() { :; }
<% for (const test of it.tests) { %>
<%~ test.name %>() {
<%~ it.indent(test.body) %>

}
<% } %>
<% for (const test of it.tests.filter(({ name }) => !name.includes('unlisted'))) { %>
<%~ test.skipped ? 'skip ' : '' %><%~ test.name %> || exit 1
<% } %>
`

/** Runs the suite on the solution file, as it finds both. */
export const PLAIN = 'cd "exercises/practice/$1" && sh test.sh'
/** Does as most tracks' scripts do. */
export const USUAL = `cd "exercises/practice/$1" && cp .meta/example.sh solution.sh && sed 's/^skip //' test.sh | sh`
export const RIGHT = 'double() { echo $(($1 * 2)); }\n'
export const STUB = 'double() { :; }\n'
/** Wrong for one number only. */
export const wrongAt = (number: number) =>
  `double() { if [ $1 = ${number} ]; then echo 0; else echo $(($1 * 2)); fi; }\n`

/** A generated track whose `bin/check` has this text. `verify` holds the settings of that name. */
export async function scriptTrack(
  script: string,
  exercises: Record<string, ExerciseSpec> = { one: {} },
  verify = 'script = ["bin/check", "{slug}"]',
) {
  const specs = Object.entries(exercises).map(([slug, spec]) => [
    slug,
    { ...spec, files: { 'solution.sh': STUB, '.meta/example.sh': RIGHT, ...spec.files } },
  ])
  const track = makeTrack(
    Object.fromEntries(specs),
    `target = "./own/target.ts"\n[verify]\n${verify}\n`,
  )
  track.write({
    'own/target.ts': TARGET,
    'own/suite.eta': SUITE,
    'bin/check': `#!/bin/sh\n${script}\n`,
  })
  fs.chmodSync(track.path('bin/check'), 0o755)
  expect((await run(track, 'generate --all')).stderr).toBe('')
  return track
}

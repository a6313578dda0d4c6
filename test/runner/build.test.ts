import { expect, it } from 'vitest'
import { runSuites } from '../../src/runner/run-suites.ts'
import { saying, verdictsOf } from '../commands/verify/support.ts'
import { makeCase, makeTrack, uuid } from '../helpers/track.ts'
import { jobOf, workspaceOf } from '../languages/languages.ts'
import { generate } from '../../src/commands/generate/generate.ts'

// A toy compiled language. Its compiler refuses a line with 666, and its tests pass if the
// manifest and the helper are the example's.
const TOY = {
  'toy/target.ts': `export default {
    name: 'toy', language: 'toy', comment: '#', template: './suite.eta',
    syntax: {
      indent: ' ', null: 'null', true: 'true', false: 'false', string: (text) => JSON.stringify(text),
      list: String, object: String, call: (callee, args) => callee + args, throws: String,
      equal: (actual, expected) => actual + ' = ' + expected,
    },
    files: { solution: ['src/main.toy'], test: ['suite.toy'], example: ['.meta/src/main.toy'] },
    exampleFiles: { '.meta/src': 'src', '.meta/manifest': 'manifest' },
    reportedName: ({ name }) => name,
    site: { brokenStubKey: 'broken' },
    runner: {
      build: ['sh', './build.sh', '{tests}', '{solution}'],
      command: ['sh', './test.sh', '{cache}/log'],
      report: { junit: 'report.xml' },
      missing: (output) => (output.includes('no library') ? 'Install the library.' : undefined),
    },
  }`,
  'toy/suite.eta':
    '<% for (const t of it.tests) { %>\ntest <%~ t.name %>\n\n<%~ t.body %>\n\n<% } %>',
  'toy/build.sh': `if grep -q library "$@"; then echo no library; exit 1; fi
    if grep -q forever "$@"; then sleep 600; fi
    ! grep -Hn 666 "$@" | sed 's/^\\([^:]*:[0-9]*\\):.*/\\1: bad number/' | grep .`,
  'toy/test.sh': `echo ran >> "$1" || exit 1
    if grep -q silent src/main.toy; then exit 0; fi
    if [ "$(cat manifest src/helper.toy)" = exampleexample ]; then inner=; else inner='<failure/>'; fi
    { echo '<testsuite>'; sed -n "s|^test \\(.*\\)|<testcase name='\\1'>$inner</testcase>|p" suite.toy; echo '</testsuite>'; } > report.xml`,
}

const FILES = {
  'src/main.toy': 'stub',
  manifest: 'stub',
  '.meta/src/main.toy': 'example',
  '.meta/src/helper.toy': 'example',
  '.meta/manifest': 'example',
}

async function toyTrack(rows) {
  const exercises = Object.entries(rows).map(([slug, { cases, ...files }]) => [
    slug,
    { cases, files: { ...FILES, ...files } },
  ])
  const track = makeTrack(Object.fromEntries(exercises), 'target = "./toy/target.ts"').write(TOY)
  await generate({ trackDir: track.root, all: true })
  return track
}

it('builds, stages and reads JUnit XML as a custom target declares', async () => {
  const passing = "<testsuite><testcase name='case_1'/><testcase name='case_2'/></testsuite>"
  const track = await toyTrack({
    sound: {},
    'bad-case': { cases: [makeCase(1), makeCase(2, { expected: 666 }), makeCase(3)] },
    'bad-example': { '.meta/src/main.toy': '\n666' },
    'bad-stub': { 'src/main.toy': '666' },
    allowed: { 'src/main.toy': '666', '.meta/config.json': { custom: { broken: true } } },
    needy: { '.meta/src/main.toy': 'library' },
    silent: { '.meta/src/main.toy': 'silent', 'report.xml': passing },
  })
  const verdicts = await verdictsOf(track)
  expect(verdicts).toMatchObject({
    sound: { ...saying('passed', ''), passed: 2 },
    'bad-stub': saying('failed', /^error: The stub does not compile.\nbad number/),
    allowed: saying('passed', ''),
    needy: saying('not-run', /^error: The suite was not run. Install the library./),
    silent: saying('failed', /stopped before the first test/),
  })
  expect(verdicts['bad-case'].problems).toMatchObject([
    {
      file: track.path('generators/bad-case.ts'),
      message: `The code for the case "case 2" (${uuid(2)}) does not compile.`,
      detail: 'suite.toy:5: double2 = 666\nbad number',
    },
  ])
  expect(verdicts['bad-example'].problems).toMatchObject([
    { file: track.path('exercises/practice/bad-example/.meta/src/main.toy'), line: 2 },
  ])
})

it('stops a build at its own limit', async () => {
  const track = await toyTrack({ slow: { '.meta/src/main.toy': 'forever' } })
  track.edit('toy/target.ts', (text) => text.replace('build:', 'buildTimeout: 0.2, build:'))
  const job = { ...jobOf(track, 'slow'), against: 'example' as const }
  expect(await runSuites(workspaceOf(track), [job])).toMatchObject([
    { timedOut: true, fault: 'The build was stopped after 0.2 s.' },
  ])
})

it('runs any solution on any version of the files, but writes nothing outside its copy', async () => {
  const track = await toyTrack({ one: {} })
  const job = { ...jobOf(track, 'one'), against: 'solution' as const }
  const solution = { manifest: 'example', 'src/helper.toy': 'example' }
  const results = await runSuites(workspaceOf(track), [
    { ...job, solution, overlay: { 'suite.toy': 'test old\n' } },
    { ...job, solution: { manifest: 'example' } },
    { ...job, solution: { '../escaped': '' } },
  ])
  expect(results).toMatchObject([
    { tests: [{ name: 'old', status: 'passed' }] },
    { tests: [{ status: 'failed' }, { status: 'failed' }] },
    { fault: expect.stringContaining('outside') },
  ])
})

it.each([`['./t', '-r']`, `['sh', '-c', './t -r junit']`, `['sh', '-c', 'exec "$0"', './t']`])(
  'runs the file that was just built with %s',
  async (command) => {
    const build = `['sh', '-c', 'cp "$0" t && chmod +x t', './test.sh']`
    const track = makeTrack({ one: { files: FILES } }, 'target = "./toy/target.ts"').write({
      ...TOY,
      'toy/test.sh': `#!/bin/sh\nset -- log\n${TOY['toy/test.sh']}`,
      'toy/target.ts': TOY['toy/target.ts']
        .replace(/build: .*/, () => `build: ${build},`)
        .replace(/command: .*/, () => `command: ${command},`),
    })
    await generate({ trackDir: track.root, all: true })
    expect((await verdictsOf(track)).one).toMatchObject({ status: 'passed', passed: 2 })
  },
)

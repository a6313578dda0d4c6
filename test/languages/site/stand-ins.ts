import { execa } from 'execa'
import type { Files } from '../../helpers/folder.ts'
import { Folder } from '../../helpers/folder.ts'
import { runWith } from '../../helpers/runners.ts'

// The rules by which Exercism's test runners differ from the plain frameworks. Each stand-in gets
// the files of the exercise `sample`, with a student's solution in place.

export interface SiteResult {
  status: 'pass' | 'fail' | 'error'
  /** The code that a student is shown for each test that the site lists. */
  shown: string[]
}

async function output(files: Files, program: string, ...args: string[]) {
  const { stdout, stderr } = await execa(program, args, {
    cwd: new Folder(files).root,
    env: { RUN_OPTIONAL: undefined },
    reject: false,
  })
  if (!stdout) throw new Error(stderr)
  return stdout
}

/** The lines after a line, or after the last one that has a text, up to the one that closes its block. */
function blockAfter(suite: string, start: string | number) {
  const lines = suite.split('\n')
  const first =
    typeof start === 'number'
      ? start - 1
      : lines.findLastIndex((line) => `${line}\n`.includes(start))
  const depth = (line: string) => (line ? line.search(/\S/) : Infinity)
  const last = lines.findIndex((line, index) => index > first && depth(line) <= depth(lines[first]))
  return lines.slice(first + 1, last).join('\n')
}

/** It un-skips by replacing text, needs a flag for a test that stays skipped, and finds code by title. */
export async function jestSite(files: Files): Promise<SiteResult> {
  const suite = String(files['sample.spec.js']).replace(/x(it|test|describe)\(/g, '$1(')
  const { sample } = await runWith('jest', {
    'sample/sample.spec.js': suite,
    'sample/sample.js': files['sample.js'],
  })
  const { custom } = JSON.parse(String(files['.meta/config.json']))
  const ran = sample.filter(({ status }) => status !== 'skipped')
  const isRefused = ran.length < sample.length && custom && !custom['flag.tests.includes-optional']
  return {
    status: ran.some(({ status }) => status === 'failed') ? 'fail' : isRefused ? 'error' : 'pass',
    shown: ran.map(({ title }) => blockAfter(suite, `('${title}'`)),
  }
}

const CUT_OUT = `
import ast, json
text = open("sample_test.py").read()
tests = [node for node in ast.walk(ast.parse(text)) if getattr(node, "name", "").startswith("test_")]
print(json.dumps(["\\n".join(text.split("\\n")[test.lineno : test.body[-1].lineno + 1]) for test in tests]))`

/** It is pytest. A skipped test passes, and the code shown ends two lines into the last statement. */
export async function pythonSite(files: Files): Promise<SiteResult> {
  const summary = await output(
    files,
    'python3',
    '-B',
    '-m',
    'pytest',
    '-q',
    '--tb=no',
    '-p',
    'no:cacheprovider',
  )
  const last = summary.split('\n').at(-1)!
  return {
    status: /error/.test(last) ? 'error' : /failed/.test(last) ? 'fail' : 'pass',
    shown: JSON.parse(await output(files, 'python3', '-c', CUT_OUT)),
  }
}

/** Its `skip` takes no argument and does nothing, a raised skip fails, and code is found by name. */
export async function rubySite(files: Files): Promise<SiteResult> {
  const site = "require 'minitest'\nMinitest::Test.define_method(:skip) { nil }\n"
  const report = await output(
    { ...files, 'site.rb': site },
    'ruby',
    '-r',
    './site.rb',
    'sample_test.rb',
    '-v',
  )
  const results = [...report.matchAll(/^\w+#(\w+) = .* = (.)$/gm)]
  return {
    status: results.every(([, , sign]) => sign === '.') ? 'pass' : 'fail',
    shown: results.map(([, name]) => blockAfter(String(files['sample_test.rb']), `def ${name}\n`)),
  }
}

/** It gives a pending test no status, which the site cannot show. */
export async function luaSite(files: Files): Promise<SiteResult> {
  const { successes, failures, errors, pendings } = JSON.parse(
    await output(files, 'busted', '--output=json', '.'),
  )
  const ran = [...successes, ...failures, ...errors]
  return {
    status: pendings.length > 0 ? 'error' : ran.length > successes.length ? 'fail' : 'pass',
    shown: ran.map(({ element }) =>
      blockAfter(String(files['sample_spec.lua']), element.trace.currentline),
    ),
  }
}

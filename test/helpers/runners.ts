import fs from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { repository } from './cli.ts'
import { Folder, type Files } from './folder.ts'

export interface Verdict {
  title: string
  status: 'passed' | 'failed' | 'skipped'
  message: string
}

const JEST_FILES = {
  'jest.config.json': {
    transform: { '\\.[jt]s$': './transform.cjs' },
    cacheDirectory: '<rootDir>/.cache',
  },
  'transform.cjs': `
    const { transform } = require('sucrase')
    exports.process = (text, file) =>
      transform(text, { transforms: file.endsWith('.ts') ? ['typescript', 'imports'] : ['imports'] })`,
}

const COMMANDS = {
  vitest: ['vitest/vitest.mjs', 'run', '--reporter=json', '--pool=threads', '--no-cache'],
  jest: ['jest/bin/jest.js', '--json', '--runInBand', '--no-watchman'],
}

export function unskip(suite: string) {
  return suite.replace(/^( *)(?:x(it|test)|(it|test)\.skip)\(/gm, '$1$2$3(')
}

/**
 * Runs suites under the real runner, with no part played by trackgen. The verdicts come by the
 * folder of each suite; one that cannot be loaded has a single failure.
 */
export async function runWith(runner: keyof typeof COMMANDS, files: Files, env = {}) {
  const folder = new Folder({ ...files, ...(runner === 'jest' && JEST_FILES) })
  fs.symlinkSync(path.join(repository, 'node_modules'), folder.path('node_modules'), 'junction')
  const [script, ...args] = COMMANDS[runner]
  const { all } = await execa(
    process.execPath,
    [folder.path('node_modules', script), ...args, '--outputFile=report.json'],
    { cwd: folder.root, env, all: true, reject: false },
  )
  if (!folder.has('report.json')) throw new Error(`${runner} wrote no report:\n${all}`)

  const verdicts: Record<string, Verdict[]> = {}
  for (const { name, message, assertionResults } of JSON.parse(folder.read('report.json'))
    .testResults) {
    verdicts[path.relative(folder.root, path.dirname(name))] =
      assertionResults.length === 0
        ? [{ title: 'the suite loads', status: 'failed', message }]
        : assertionResults.map(({ title, status, failureMessages }) => ({
            title,
            status: status === 'pending' ? 'skipped' : status,
            message: failureMessages.join('\n'),
          }))
  }
  return verdicts
}

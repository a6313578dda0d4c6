// The Vitest configuration of `trackgen verify`, which passes its plan as a JSON file.
import fs from 'node:fs'
import path from 'node:path'
import process from 'node:process'
import { Reporter } from './reporter.js'

const { root, files, timeout, workers, mayShare, asJest } = JSON.parse(
  fs.readFileSync(process.env.TRACKGEN_PLAN, 'utf8'),
)
const here = (name) => path.join(import.meta.dirname, name)
const asGlob = (file) =>
  path
    .relative(root, file)
    .replaceAll(path.sep, '/')
    .replace(/[()[\]{}*?!+@|]/g, '\\$&')

/** Starts the files in the plan's order, in which those that may be slow come first. */
class InOrder {
  shard = (specifications) => specifications
  sort = (specifications) =>
    specifications.toSorted((a, b) => placeOf(a.moduleId) - placeOf(b.moduleId))
}
const placeOf = (file) => files.indexOf(path.normalize(file))

export default {
  root,
  cacheDir: path.join(root, '.cache'),
  // Ignore any configuration above the temporary folder.
  css: { postcss: {} },
  envDir: false,
  server: { fs: { strict: false } },
  test: {
    include: files.map(asGlob),
    exclude: ['node_modules'],
    alias: { '@jest/globals': here('jest-globals.js') },
    setupFiles: [here('setup.js'), ...(asJest ? [here('as-jest.js')] : [])],
    reporters: [new Reporter(timeout)],
    globals: true,
    // Only a process can be stopped in the middle of an endless loop.
    pool: 'forks',
    isolate: !mayShare,
    maxWorkers: workers,
    sequence: { sequencer: InOrder },
    testTimeout: 0,
    hookTimeout: 0,
    allowOnly: false,
    cache: false,
    onConsoleLog: () => false,
  },
}

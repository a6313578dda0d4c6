// The Java row: a track, and what verifying it takes with one javac and one JVM for each run.
import path from 'node:path'
import { localRepositories, sharedJars } from '../src/languages/java/runner/jars.ts'
import { writeScratch } from '../src/support/files/scratch.ts'
import { packagePath } from '../src/support/package.ts'
import { pascal } from '../src/support/words.ts'
import { readSettings } from '../src/track/settings.ts'
import { stageRuns } from './baselines.ts'
import type { Run } from './measure.ts'
import { exerciseSpec, withCopies, writeTrack } from './tracks.ts'

const METHODS = {
  leap: ['boolean isLeap(int year)', 'return java.time.Year.isLeap(year);'],
  hamming: [
    'int compute(String a, String b)',
    `if (a.length() != b.length()) throw new IllegalArgumentException("DNA strands must be of equal length.");
    return (int) java.util.stream.IntStream.range(0, a.length()).filter(at -> a.charAt(at) != b.charAt(at)).count();`,
  ],
}

/** Where Debian's junit5 keeps the console, and what that uses. */
const CONSOLE = [
  'junit-platform-console',
  'junit-platform-reporting',
  'open-test-reporting-events',
  'open-test-reporting-schema',
  'picocli',
].map((name) => `/usr/share/java/${name}.jar`)

/** Copies of two of the sample track's exercises, with stubs and examples. It has no suites yet. */
export function writeJavaTrack(root: string, copies: number): void {
  const exercises = Object.entries(METHODS).flatMap(([sample, [signature, solution]]) => {
    const spec = exerciseSpec(sample, packagePath('canonical-data', `${sample}.json`))!
    return withCopies([spec], copies).map((copy) => ({ ...copy, signature, solution }))
  })
  writeTrack(root, exercises, 'target = "java"')
  for (const { slug, signature, solution } of exercises) {
    const bodies = {
      'src/main': 'throw new UnsupportedOperationException();',
      '.meta/src/reference': solution,
    }
    for (const [folder, body] of Object.entries(bodies)) {
      const file = path.join(
        root,
        'exercises',
        'practice',
        slug,
        folder,
        'java',
        `${pascal(slug)}.java`,
      )
      writeScratch(file, `class ${pascal(slug)} { ${signature} { ${body} } }\n`)
    }
  }
}

/** The runs are staged beforehand, and as many go at once as there are cores. */
export function javaAlone(trackDir: string, slugs: readonly string[], folder: string): Run {
  const { verify } = readSettings(trackDir)
  const jars = [...sharedJars(trackDir, verify.libraries, localRepositories()), ...CONSOLE]
  const runs = stageRuns(trackDir, slugs, folder).map((job) => [
    job.folder,
    [...job.tests, ...job.solution],
  ])
  writeScratch(
    path.join(folder, 'run.mjs'),
    `import { spawn } from 'node:child_process'
    import os from 'node:os'
    const runs = ${JSON.stringify(runs)}, jars = ${JSON.stringify(jars.join(path.delimiter))}
    const start = (cwd, command, ...args) =>
      new Promise((resolve) => spawn(command, args, { cwd, stdio: 'ignore' }).on('exit', resolve))
    let passed = 0
    await Promise.all(Array.from({ length: os.availableParallelism() }, async () => {
      for (let run; (run = runs.shift()); ) {
        const [cwd, sources] = run
        if (await start(cwd, 'javac', '-cp', jars, '-d', 'out', ...sources)) continue
        const args = ['org.junit.platform.console.ConsoleLauncher', '-cp', 'out', '--scan-classpath', 'out', '--fail-if-no-tests']
        if (!(await start(cwd, 'java', '-cp', jars, ...args))) passed++
      }
    }))
    console.log(passed, 'passed')`,
  )
  const prints = new RegExp(`^${slugs.length} passed`)
  return { label: 'a `javac` and a JVM for each run', args: ['run.mjs'], cwd: folder, prints }
}

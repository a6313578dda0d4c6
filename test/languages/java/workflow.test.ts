import { execaSync } from 'execa'
import { expect, test } from 'vitest'
import { init } from '../../../src/index.ts'
import { workflowSetup } from '../../../src/languages/java/workflow.ts'
import { Folder } from '../../helpers/folder.ts'

test.for([
  [{}, '25'],
  [{ '.github/workflows/ci.yml': 'with:\n  java-version: "21.0.2"\n' }, '21'],
  [{ '.github/workflows/ci.yml': 'with:\n  java-version: 11\n' }, '17'],
] as const)("the workflows install the track's JDK (%#)", async ([files, release]) => {
  const track = new Folder({ 'config.json': { exercises: { practice: [] } }, ...files })
  await init({ trackDir: track.root, target: 'java', github: true })
  for (const name of ['check', 'sync']) {
    expect(track.read(`.github/workflows/trackgen-${name}.yml`)).toMatch(
      new RegExp(`setup-java@[\\da-f]{40}\\s.*java-version: ["']${release}["']`, 's'),
    )
  }
})

test("the workflows give the track's Gradle each distinct build file", () => {
  const track = new Folder({
    'exercises/gradlew': 'cd "$3" && test -s settings.gradle && cat */build.gradle | sort',
    'exercises/build.gradle': 'root\n',
    'exercises/practice/one/build.gradle': 'usual\n',
    'exercises/practice/two/build.gradle': 'usual\n',
    'exercises/concept/three/build.gradle': 'special\n',
  })
  const script = workflowSetup(track.root).steps!.flatMap((step) => ('run' in step ? step.run : []))
  const { stdout } = execaSync('bash', ['-e', '-c', script.join('\n')], {
    cwd: track.root,
    env: { RUNNER_TEMP: new Folder().root },
  })
  expect(stdout).toBe('special\nusual')
})

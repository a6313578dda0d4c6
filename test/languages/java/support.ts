import { execa } from 'execa'
import { expect } from 'vitest'
import { lacksCommand } from '../../helpers/needs.ts'
import type { ExerciseSpec } from '../../helpers/track.ts'
import { generated, runExamples } from '../languages.ts'

export const lacksJava = () =>
  lacksCommand('javac') || lacksCommand('test', ['-d', '/usr/share/maven-repo/org/junit/jupiter'])

export const STUB = 'src/main/java/Sample.java'
export const EXAMPLE = '.meta/src/reference/java/Sample.java'
export const SUITE = 'exercises/practice/sample/src/test/java/SampleTest.java'

const IMPORTS =
  'import java.math.*; import java.time.*; import java.util.*; import java.util.stream.*;\n'

/** What javac says about files when it only parses them, as Java 11. The site reads suites at that level. */
export async function complaintsAsJava11(files: string[]) {
  const onlyParse = ['ifError', 'ifNoError'].map((when) => `-XDshould-stop.${when}=PARSE`)
  const options = ['--release', '11', '-encoding', 'UTF-8', '-proc:none', ...onlyParse]
  return (await execa('javac', [...options, ...files], { reject: false })).stderr
}

/** An exercise's tests, generated and run against one solution, whose types they take. */
export async function outcomes(spec: ExerciseSpec, solution: string) {
  const files = { [EXAMPLE]: IMPORTS + solution, ...spec.files }
  const track = await generated('java', { sample: { ...spec, files } })
  const [{ tests, fault }] = await runExamples(track, ['sample'])
  expect(fault).toBeUndefined()
  return { track, tests }
}

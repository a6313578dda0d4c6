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

/** An exercise's tests, generated and run against one solution, whose types they take. */
export async function outcomes(spec: ExerciseSpec, solution: string) {
  const files = { [EXAMPLE]: IMPORTS + solution, ...spec.files }
  const track = await generated('java', { sample: { ...spec, files } })
  const [{ tests, fault }] = await runExamples(track, ['sample'])
  expect(fault).toBeUndefined()
  return { track, tests }
}

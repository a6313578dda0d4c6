import { expect } from 'vitest'
import { lacksCommand } from '../../helpers/needs.ts'
import type { ExerciseSpec } from '../../helpers/track.ts'
import { generated, runExamples } from '../languages.ts'

export const lacksPhp = () => lacksCommand('phpunit')

export const SUITE = 'exercises/practice/sample/SampleTest.php'

export const php = (code: string) => `<?php\n\ndeclare(strict_types=1);\n\n${code}\n`

/** An exercise's tests, generated and run by PHPUnit against one solution. */
export async function outcomes(spec: ExerciseSpec, solution: string) {
  const files = { '.meta/example.php': php(solution), ...spec.files }
  const track = await generated('php', { sample: { ...spec, files } })
  const [{ tests, fault }] = await runExamples(track, ['sample'])
  expect(fault).toBeUndefined()
  return { track, tests }
}

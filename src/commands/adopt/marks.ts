import { keyOfCase, type Case } from '../../track/cases/case.ts'
import type { KeyedMark } from '../../track/cases/marks.ts'
import type { GeneratorModule } from '../../engine/generator/load.ts'

/** The module, with a generated test for `generated` and none for `others`, whatever its own marks say. */
export function limitedTo(
  module: GeneratorModule,
  generated: readonly Case[],
  others: readonly Case[],
): GeneratorModule {
  const markOf = (item: Case, handWritten: boolean): KeyedMark => ({
    key: keyOfCase(item),
    handWritten,
  })
  const marks = [
    ...(module.generator.marks ?? []),
    ...generated.map((item) => markOf(item, false)),
    ...others.map((item) => markOf(item, true)),
  ]
  return { ...module, generator: { ...module.generator, marks } }
}

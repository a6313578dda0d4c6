import { failure, type Problem } from '../../support/problem.ts'
import type { Exercise } from '../../track/exercise.ts'
import { placeOfWord } from '../../support/modules/places.ts'
import type { GeneratorModule } from './load.ts'

/** The error that every command reports for a starter generator that has not been written yet. */
export function unfinishedProblems({
  module: { path, generator },
  exercise: { slug },
}: {
  module: GeneratorModule
  exercise: Exercise
}): Problem[] {
  if (!generator.unfinished) return []
  return [
    failure('The exercise is unfinished: its generator has not been written yet.', {
      ...placeOfWord(path, 'unfinished'),
      exercise: slug,
      hint: `Write the generator, delete this line, and run "generate-spec ${slug}".`,
    }),
  ]
}

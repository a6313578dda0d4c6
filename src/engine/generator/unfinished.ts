import { failure, type Problem } from '../../support/problem.ts'
import type { Exercise } from '../../track/exercise.ts'
import { placeOfWord } from '../../support/modules/places.ts'
import type { GeneratorModule } from './load.ts'

/** The one wording, for every command, of a generator that is still a starter. */
export function unfinishedProblems({
  module: { path, generator },
  exercise: { slug },
}: {
  module: GeneratorModule
  exercise: Exercise
}): Problem[] {
  if (!generator.unfinished) return []
  return [
    failure('The exercise is unfinished: its suite means nothing until its generator is written.', {
      ...placeOfWord(path, 'unfinished'),
      exercise: slug,
      hint: `Write the generator, delete this line, and run "generate-spec ${slug}".`,
    }),
  ]
}

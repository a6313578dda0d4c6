import { TrackgenError, type Place } from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'
import { findViolations } from '../../support/files/schema.ts'
import { placeAt, readText } from '../../support/files/text.ts'
import { violationError } from '../../support/files/validate.ts'
import type { ModuleLoader } from '../../support/modules/loader.ts'
import type { Generator } from './types.ts'

export interface GeneratorModule {
  /** Where the module is, or will be written. */
  path: string
  generator: Generator
}

/** Loads and checks a generator module. `source` stands in for the file's content. */
export function loadGenerator(
  loader: ModuleLoader,
  path: string,
  source?: string,
): GeneratorModule {
  const generator = loader.loadDefault(path, source)
  if (!isObject(generator)) {
    const hint = 'The smallest generator is: export default {}'
    throw new TrackgenError("The module's default export must be an object.", { file: path, hint })
  }
  const [violation] = findViolations('generator', generator)
  if (violation) {
    const key = violation.path.findLast((part) => typeof part === 'string')
    throw violationError(violation, placeOfWord(path, key))
  }
  if (generator.test !== undefined && typeof generator.test !== 'function') {
    const hint = 'Write it as: test: ({ input, expected }, { code }) => code`...`'
    throw new TrackgenError('"test" must be a function.', { ...placeOfWord(path, 'test'), hint })
  }
  return { path, generator }
}

/** Whether a generator holds no code of any one language, and so serves every target. */
export function isDeclarative({
  test,
  helpers,
  template,
  imports,
  bonus = [],
}: Generator): boolean {
  return !test && !helpers && !template && !imports && bonus.every((item) => !('body' in item))
}

/** The first place where a module mentions a word, for a message about one of its fields. */
export function placeOfWord(path: string, word: string | undefined): Place {
  const file = readText(path)
  const offset = word === undefined ? -1 : (file?.text.indexOf(word) ?? -1)
  return file && offset !== -1 ? placeAt(file, offset) : { file: path }
}

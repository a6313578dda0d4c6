import { TrackgenError } from '../../support/problem.ts'
import { isObject, getOwn } from '../../support/values.ts'
import { findViolations } from '../../support/files/schema.ts'
import { violationError } from '../../support/files/validate.ts'
import type { ModuleLoader } from '../../support/modules/loader.ts'
import { placeOfField, placeOfWord } from '../../support/modules/places.ts'
import { marksIn, readLayout, type Layout } from '../layout/file.ts'
import type { Generator } from './types.ts'

export interface GeneratorModule {
  /** Where the generator is, or will be written. */
  path: string
  /** Its `marks` include the marks from the layout file. */
  generator: Generator
  layout?: Layout
}

const FUNCTIONS = [
  ['test', '({ input, expected }, { code }) => code`...`'],
  ['choose', "({ input }) => input.count > 1 && { call: 'many(count)' }"],
] as const

/**
 * Loads and validates a generator and its layout file, and applies the generator's `languages`
 * entry for the target. If `source` is given, it is used as the generator's text and no file is
 * read.
 */
export function loadGenerator(
  { loader, target }: { loader: ModuleLoader; target: { language: string } },
  path: string,
  source?: string,
): GeneratorModule {
  const given = loader.loadDefault(path, source)
  if (!isObject(given)) {
    const hint = 'The smallest generator is: export default {}'
    throw new TrackgenError("The generator's default export must be an object.", {
      file: path,
      hint,
    })
  }
  const [violation] = findViolations('generator', given)
  if (violation) throw violationError(violation, placeOfField(path, violation.path))
  const { languages, ...common }: Generator = given
  const generator = { ...common, ...getOwn(languages, target.language) }
  for (const [field, example] of FUNCTIONS) {
    const owners: Generator[] = [generator, ...Object.values(generator.properties ?? {})]
    if (owners.every((owner) => ['undefined', 'function'].includes(typeof owner[field]))) continue
    const details = { ...placeOfWord(path, field), hint: `Write it as: ${field}: ${example}` }
    throw new TrackgenError(`"${field}" must be a function.`, details)
  }
  return withLayout({ path, generator }, source === undefined ? readLayout(path) : undefined)
}

export function withLayout(module: GeneratorModule, layout: Layout | undefined): GeneratorModule {
  if (!layout) return module
  const marks = [...(module.generator.marks ?? []), ...marksIn(layout)]
  const generator = marks.length > 0 ? { ...module.generator, marks } : module.generator
  return { ...module, generator, layout }
}

/**
 * Whether a generator contains no code in a particular language, so that it works for every target.
 */
export function isDeclarative({
  test,
  helpers,
  template,
  imports,
  properties = {},
  bonus = [],
}: Generator): boolean {
  const hasTest = test || Object.values(properties).some((own) => own.test)
  return !hasTest && !helpers && !template && !imports && bonus.every((item) => !('body' in item))
}

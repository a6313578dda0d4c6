import { isError, own } from '../base/values.ts'
import { readText } from '../files/text.ts'
import type { Workspace } from '../generate/workspace.ts'
import { isDeclarative, loadGenerator, type GeneratorModule } from '../generator/load.ts'
import { findLibraryGenerator } from '../generator/locate.ts'
import { shapeOf } from '../generator/shape.ts'
import type { Generator } from '../generator/types.ts'
import { mapSuite } from '../map/map-suite.ts'
import type { Import } from '../map/scope.ts'
import { withExportsRenamed, withFields, withoutOptions } from './module-source.ts'
import { assignments } from './search/likeness.ts'
import type { Findings } from './search/search.ts'
import type { Subject } from './subject.ts'

export interface LibraryModule extends GeneratorModule {
  source: string
}

/** The library's module for an exercise, if it has one that can serve the target. */
export function libraryModule(
  { loader, target }: Workspace,
  slug: string,
): LibraryModule | undefined {
  const path = findLibraryGenerator(slug)
  if (path === undefined) return undefined
  const module = loadGenerator(loader, path)
  return target.language === 'javascript' || isDeclarative(module.generator)
    ? { ...module, source: readText(path)!.text }
    : undefined
}

/** The texts of the library's module that are worth running here, the strictest first. */
export function libraryVariants(
  workspace: Workspace,
  subject: Subject,
  findings: Findings,
  module: LibraryModule,
): string[] {
  const properties = [...new Set(subject.included.map(({ property }) => property))]
  const shapes = properties.map((property) => shapeOf(module.generator, property))
  const isLax = shapes.some(({ tolerance, unordered }) => tolerance !== undefined || unordered)

  const withErrors = (source: string): string[] => {
    if (!subject.included.some(({ expected }) => isError(expected))) return [source]
    const { evidence } = subject
    const checksLess =
      shapes.some(({ error }) => error?.message === false) && evidence.expectsErrors('message')
    const found = findings.fits.find(({ error, misses }) => error && misses.length === 0)?.error
    const bare = withoutOptions(source, ['error'])
    return [
      ...(checksLess ? [] : [source]),
      bare,
      ...(found && Object.keys(found).length > 0 ? [withFields(bare, { error: found })] : []),
      ...(evidence.expectsErrors('any') && !evidence.expectsErrors('message')
        ? [withFields(bare, { error: { message: false } })]
        : []),
    ]
  }
  const variants = withNames(workspace, subject, findings, module)
    .flatMap(withErrors)
    .flatMap((source) =>
      isLax ? [withoutOptions(source, ['tolerance', 'unordered']), source] : [source],
    )
  return [...new Set(variants)]
}

/** The module as it is if the solution has its names, else with the likeliest of the solution's. */
function withNames(
  workspace: Workspace,
  subject: Subject,
  { exports, fault }: Findings,
  module: LibraryModule,
): string[] {
  const { generator, source } = module
  const wanted = importsOf(workspace, subject, module)
  if (!wanted) return []
  // A solution that the probe cannot load may still load in the real runner.
  if (fault !== undefined) return [source]
  const has = ({ name, local }: Import): boolean =>
    exports.some(
      (member) =>
        (name === 'default' ? member.isDefault : member.name === name && !member.isDefault) &&
        (member.name === local || name === 'default'),
    )
  const missing = wanted.filter((item) => !has(item))
  if (missing.length === 0) return [source]

  const spare = exports.filter(
    ({ name }) => !wanted.some((item) => item.local === name && has(item)),
  )
  return assignments(
    missing.map(({ local }) => local),
    spare.map(({ name }) => name),
    2,
  ).map((names) => {
    const renames = Object.fromEntries(missing.map(({ local }, index) => [local, names[index]!]))
    const fields: Generator = {}
    const byProperty = subject.included.flatMap(({ property }) => {
      const name = own(renames, own(generator.names, property) ?? property)
      return name === undefined ? [] : [[property, name] as const]
    })
    if (byProperty.length > 0)
      fields.names = { ...generator.names, ...Object.fromEntries(byProperty) }
    const locals = (generator.imports ?? [])
      .map((text) => text.replace(/^default as /, ''))
      .map((name) => own(renames, name) ?? name)
    const imports = [...new Set([...locals, ...names])].flatMap((name) =>
      exports.some((member) => member.name === name && member.isDefault)
        ? `default as ${name}`
        : locals.includes(name)
          ? name
          : [],
    )
    if (imports.length > 0) fields.imports = imports
    return withFields(withExportsRenamed(source, renames), fields)
  })
}

/** The values that the module's suite imports; `undefined` if it cannot serve these cases. */
function importsOf(
  { target, loader }: Workspace,
  { exercise: { slug }, included, known }: Subject,
  module: GeneratorModule,
): Import[] | undefined {
  try {
    const { scope, tests, helpers } = mapSuite({ slug, module, target, loader, included, known })
    return scope
      .imports([...helpers, ...tests.map(({ body }) => body)].join('\n'), '')
      .filter(({ isType }) => !isType)
  } catch {
    return undefined
  }
}

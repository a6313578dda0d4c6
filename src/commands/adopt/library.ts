import { readText } from '../../support/files/text.ts'
import { commentsOf } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { isDeclarative, loadGenerator, type GeneratorModule } from '../../engine/generator/load.ts'
import { findLibraryGenerator } from '../../engine/generator/locate.ts'
import { shapeOf } from '../../engine/generator/shape.ts'
import { mapSuite } from '../../engine/map/map-suite.ts'
import { withCalls } from './library-calls.ts'
import { withErrors } from './library-errors.ts'
import { withNames, type Demands } from './library-names.ts'
import { withoutOptions } from './module-source.ts'
import type { Findings } from './search/search.ts'
import type { Subject } from './subject.ts'
import { isModuleLanguage } from '../../languages/registry.ts'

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
  const module = loadGenerator({ loader, target }, path)
  return isModuleLanguage(target) || isDeclarative(module.generator)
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
  const recalled = withCalls(module.source, module.generator, findings)
  const modules = recalled.map((source) => ({
    ...loadGenerator(workspace, module.path, source),
    source,
  }))
  const variants = [...modules, module].flatMap((one) =>
    variantsOf(workspace, subject, findings, one),
  )
  return [...new Set(variants)]
}

function variantsOf(
  workspace: Workspace,
  subject: Subject,
  findings: Findings,
  module: LibraryModule,
): string[] {
  const { generator, source } = module
  const demands = demandsOf(workspace, subject, module)
  if (!demands) return []
  const shapes = subject.included.map(({ property }) => shapeOf(generator, property))
  const isLax = shapes.some(({ tolerance, unordered }) => tolerance !== undefined || unordered)

  // A solution that the probe cannot load may still load in the real runner.
  const named =
    findings.fault === undefined
      ? withNames(source, generator, demands, subject, findings)
      : [source]
  return [...new Set(named)]
    .flatMap((text) => withErrors(text, generator, subject, findings))
    .flatMap((text) => (isLax ? [withoutOptions(text, ['tolerance', 'unordered']), text] : [text]))
}

/** `undefined` if the module cannot serve these cases. */
function demandsOf(
  { target, loader }: Workspace,
  { exercise: { slug }, included, known, data }: Subject,
  module: GeneratorModule,
): Demands | undefined {
  try {
    const dataComments = (): readonly string[] => commentsOf(data)
    const { scope, tests, helpers } = mapSuite({
      slug,
      module,
      target,
      loader,
      included,
      known,
      dataComments,
    })
    const code = [...helpers, ...tests.map(({ body }) => body)]
    return {
      code: code.join('\n'),
      imports: scope.imports(code, '').filter(({ isType }) => !isType),
    }
  } catch {
    return undefined
  }
}

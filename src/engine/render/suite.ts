import path from 'node:path'
import { exists } from '../../support/files/paths.ts'
import { refuseBackslashIn } from '../../support/modules/places.ts'
import { pascal } from '../../support/words.ts'
import { Code, mentions, type Import } from '../code/code.ts'
import type { StyleOptions } from '../code/style.ts'
import { relativePath } from '../../support/files/paths.ts'
import type { GeneratorModule } from '../generator/load.ts'
import { codeOf, type MappedSuite, type Test } from '../map/mapped-suite.ts'
import { bonusMarker } from '../markers.ts'
import type { Signatures } from '../types/model.ts'
import type { Target } from '../target.ts'
import type { Exercise, ExerciseFiles } from '../../track/exercise.ts'
import { watchMarks } from './mark-reads.ts'
import type { Templates } from './templates.ts'

export interface Group {
  description: string
  items: (Group | Test)[]
  /** Code that comes before the group's tests. */
  readonly setup?: Code
}

/** What a suite's template gets as `it`. */
export interface SuiteData {
  slug: string
  title: string
  /** The absolute path of the exercise's folder, for a target that must read a manifest. */
  folder: string
  /** The track's `style` setting. 1 is the oldest style. */
  style: number
  /** The options that `style` turns on. */
  styleOptions: StyleOptions
  /** The slug in PascalCase. */
  className: string
  /** The name of the suite's file. */
  file: string
  /** The solution's path, relative to the suite: `./two-fer.ts`, `./two-fer` and `two-fer`. */
  solution: { path: string; stem: string; name: string }
  imports: Import[]
  namespace: string | undefined
  helpers: Code[]
  /** With `typing`: what the solution declares, the stub first. */
  signatures: Signatures | undefined
  /** The features that the target's syntax asked for. */
  uses: ReadonlySet<string>
  /** The tests, nested in their groups. */
  items: (Group | Test)[]
  /** The same tests in one list. */
  tests: Test[]
  bonus: Test[]
  /** The comment that must come before the bonus tests, so that `verify` can recognise them. */
  bonusMarker: Code
  /** The text outside the markers. */
  handWritten: string
  /**
   * True if only the tests are generated. The imports, and the class or `describe` around the
   * tests, are hand-written. The template may write the tests at any indentation.
   */
  testsOnly: boolean
  /** With `testsOnly`: true if no block encloses the markers, so the tests may need a class. */
  isTopLevel: boolean
  /**
   * Set when rendering a region that lists the tests a second time. It is the name in the region's
   * marker, such as `list`.
   */
  listing: string | undefined
  indent(code: Code | string, levels?: number): Code
  /** Whether the generator's own code uses a name. */
  mentions(name: string): boolean
}

export interface RenderRequest {
  templates: Templates
  target: Target
  module: GeneratorModule
  exercise: Exercise
  files: ExerciseFiles
  handWritten: string
  testsOnly?: boolean
  isTopLevel?: boolean
}

/** Selects which pieces of a suite are rendered. By default, all of them are. */
export interface RenderSelection {
  /** Leaves out the helpers and the support code, because another region has them. */
  withoutSupport?: boolean
  /** Leaves out the tests and the bonus tests, and keeps the support code that they need. */
  isSupportOnly?: boolean
  listing?: string
}

export function renderSuite(
  request: RenderRequest,
  suite: MappedSuite,
  { withoutSupport, isSupportOnly, listing }: RenderSelection = {},
): string {
  const { templates, target, module, files } = request
  const { writer } = suite.scope
  const marks = watchMarks(isSupportOnly ? [] : suite.tests)
  const data: SuiteData = {
    ...suiteData(request, suite, marks.tests),
    ...(withoutSupport && { helpers: [], uses: new Set(), mentions: () => false }),
    ...(isSupportOnly && { bonus: [] }),
    listing,
  }
  // A title stays on one line, however many lines its text has.
  const literal = (value: unknown): string =>
    typeof value === 'string' ? target.syntax.string(value, writer.tools()) : writer.literal(value)
  const { template } = module.generator
  const isText = template !== undefined && !/^[^<]*\.eta$/.test(template)
  const file =
    template === undefined || isText ? undefined : path.resolve(path.dirname(module.path), template)
  if (file !== undefined && !exists(file)) refuseBackslashIn(module.path, 'template')
  const text = isText
    ? templates.renderText(template, module.path, data, literal)
    : templates.render(file ?? target.template, data, literal)
  if (listing === undefined) marks.check(module.path)
  return target.prepare?.(text, files.test[0]) ?? text
}

/** `tests` are the suite's tests, wrapped by `watchMarks`. */
function suiteData(
  {
    target,
    module,
    exercise,
    files,
    handWritten,
    testsOnly = false,
    isTopLevel = false,
  }: RenderRequest,
  suite: MappedSuite,
  tests: Test[],
): Omit<SuiteData, 'listing'> {
  const { scope, bonus, helpers } = suite
  const solution = relativePath(path.dirname(files.test[0]), files.solution[0]).replace(
    /^(?!\.\.\/)/,
    './',
  )
  const stem = solution.slice(0, solution.length - path.extname(solution).length)
  const code = [...helpers, ...codeOf([...suite.tests, ...bonus])]
  const source = [...scope.writer.sources].join('\n')
  return {
    slug: exercise.slug,
    title: exercise.title,
    folder: exercise.folder,
    style: scope.writer.style,
    styleOptions: scope.writer.styleOptions,
    className: pascal(exercise.slug),
    file: path.basename(files.test[0]),
    solution: { path: solution, stem, name: path.basename(stem) },
    imports: scope.imports(code, `${handWritten}\n${module.generator.template ?? ''}`),
    namespace: scope.namespace,
    helpers,
    signatures: scope.writer.solution?.signatures,
    uses: usesOf(suite),
    items: nest(tests),
    tests,
    bonus,
    bonusMarker: new Code(bonusMarker(target)),
    handWritten,
    testsOnly,
    isTopLevel,
    indent: (text, levels) => new Code(scope.writer.indent(String(text), levels)),
    mentions: (name) => mentions(source, name),
  }
}

/** The features that the suite needs support code for. */
export function usesOf({ scope, tests }: MappedSuite): ReadonlySet<string> {
  const hasTimeout = tests.some(({ timeout }) => timeout)
  return hasTimeout ? new Set([...scope.writer.uses, 'timeout']) : scope.writer.uses
}

/**
 * Nests the tests in their groups. Groups are created from their tests, so no group can be empty.
 */
export function nest(tests: readonly Test[]): (Group | Test)[] {
  const top: (Group | Test)[] = []
  for (const test of tests) {
    let items = top
    for (const description of test.groups) {
      const last = items.at(-1)
      const group =
        last && 'items' in last && last.description === description ? last : newGroup(description)
      if (group !== last) items.push(group)
      items = group.items
    }
    items.push(test)
  }
  return top
}

function newGroup(description: string): Group {
  const items: (Group | Test)[] = []
  return {
    description,
    items,
    get setup() {
      return items.find((item) => 'body' in item)?.setup
    },
  }
}

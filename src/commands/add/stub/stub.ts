import path from 'node:path'
import { TrackgenError } from '../../../support/problem.ts'
import { pascal } from '../../../support/words.ts'
import type { CanonicalData } from '../../../track/cases/canonical-data.ts'
import type { Thrown } from '../../../engine/code/syntax.ts'
import { Writer } from '../../../engine/code/writer.ts'
import { formatAll } from '../../../engine/format/format.ts'
import type { Draft } from '../../../engine/plan/draft.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { mergeShapes, shapeOf } from '../../../engine/generator/shape.ts'
import type { Generator, Shape, TestCase } from '../../../engine/generator/types.ts'
import { mapSuite, type MappedSuite } from '../../../engine/map/map-suite.ts'
import { DEFAULT_CALL } from '../../../engine/map/test-writer.ts'
import type { Exercise } from '../../../track/exercise.ts'
import { traceOwnCode } from './own-code.ts'
import { Tracer, type TraceContext } from './trace.ts'
import type { StubData } from '../../../engine/types/stub.ts'
import { describeUsage, Usage } from './usage.ts'

const MESSAGES = ['Remove this line and write your solution', 'Not implemented', 'TODO']

/** The ways in which the built-in targets' own code accepts any error at all. */
const ANY_ERROR =
  /(?<!not\.)toThrow(?:Error)?\(\s*(?:Error)?\s*\)|assertRaises\(Exception\)|assert_raises\(StandardError\)/

/** The suite that a stub is for. */
export interface StubSource {
  draft: Draft
  data: CanonicalData
}

/** The text of a stub solution, by the target's template. Without a suite it declares nothing. */
export async function renderStub(
  workspace: Workspace,
  exercise: Exercise,
  file: string,
  source?: StubSource,
): Promise<string> {
  const { track, target, templates } = workspace
  if (target.stub === undefined) return ''
  const data = stubData(workspace, exercise, file, source)
  const writer = new Writer(target.syntax)
  const text = templates.render(target.stub, data, (value) => writer.literal(value))
  const [formatted] = await formatAll(track, target, [{ path: file, text }])
  if ('text' in formatted!) return `${formatted.text.replace(/^\n+/, '').trimEnd()}\n`
  const { message, line = 0 } = formatted!.rejection
  throw new TrackgenError(`The formatter rejects the stub: ${message}`, {
    file,
    detail: text.split('\n')[line - 1],
    hint: `Check the names in the generator, and the template "${target.stub}".`,
  })
}

export function stubData(
  workspace: Workspace,
  { slug, title }: Exercise,
  file: string,
  source?: StubSource,
): StubData {
  const className = pascal(slug)
  const { reserved = [] } = workspace.target.syntax
  const known = { slug, title, className, reserved, file: path.basename(file) }
  if (!source) {
    const nothing = { functions: [], classes: [], constants: [], types: [] }
    const namespace = workspace.target.syntax.namespace?.(slug)
    const body = { message: MESSAGES[0]!, mayThrow: true }
    return { ...known, ...nothing, ...body, namespace, defaultExport: undefined }
  }

  const { draft } = source
  const { suite, steps, thrown } = record(workspace, source)
  const { scope, tests, bonus, helpers } = suite
  const context = { scope, usage: new Usage(), className }
  const code = [...helpers, ...[...tests, ...bonus].map(({ body }) => body)].join('\n')
  const imports = scope.imports(code, draft.request.module.generator.template ?? '')
  for (const step of steps) step(context)
  for (const { type } of thrown) {
    if (type === undefined || scope.isReserved(type)) continue
    context.usage.classNamed(/\w+$/.exec(type)?.[0] ?? type).isError = true
  }
  const ownCode = [...scope.writer.sources].join('\n')
  // A declarative suite mentions the solution's names only through its patterns.
  if (ownCode || draft.request.module.generator.template) traceOwnCode(context, imports, code)

  // A matcher may look for its message anywhere in the one that is thrown.
  const expected = thrown.flatMap(({ message }) => message?.slice(1, -1) ?? [])
  const message = MESSAGES.find((text) => !expected.some((part) => text.includes(part)))
  const acceptsAny = ({ type, message }: Thrown): boolean =>
    message === undefined &&
    (type === undefined || /^(?:\w*Exception|(?:Standard|Runtime)?Error)$/.test(type))
  return {
    ...known,
    ...describeUsage(context.usage, scope),
    types: imports.filter(({ isType }) => isType).map(({ name }) => name),
    defaultExport: imports.find(({ name }) => name === 'default')?.local,
    namespace: scope.namespace,
    message: message ?? MESSAGES[0]!,
    mayThrow: message !== undefined && !thrown.some(acceptsAny) && !ANY_ERROR.test(ownCode),
  }
}

interface Recording {
  suite: MappedSuite
  /** One for each pattern that a test is written from. */
  steps: ((context: TraceContext) => void)[]
  thrown: Thrown[]
}

/** Maps the suite once more, to see which patterns its tests use and which errors they expect. */
function record({ target, loader }: Workspace, { draft, data }: StubSource): Recording {
  const { request, selection, known } = draft
  const { module, exercise } = request
  const steps: Recording['steps'] = []
  const thrown: Thrown[] = []
  const test: Generator['test'] = (testCase: TestCase, helpers) => {
    const shape = shapeOf(module.generator, testCase.property)
    const fallback = (over?: Shape): ReturnType<typeof helpers.fallback> => {
      steps.push((context) => new Tracer(context, testCase, mergeShapes(shape, over)).test())
      return helpers.fallback(over)
    }
    const call: typeof helpers.call = (given, values) => {
      const pattern = given ?? [shape.call ?? DEFAULT_CALL].flat().at(-1)!
      steps.push((context) => new Tracer(context, testCase, shape).expression(pattern, values))
      return helpers.call(given, values)
    }
    return module.generator.test?.(testCase, { ...helpers, fallback, call }) ?? fallback()
  }
  const throws: typeof target.syntax.throws = (actual, error, tools) => {
    thrown.push(error)
    return target.syntax.throws(actual, error, tools)
  }
  const suite = mapSuite({
    slug: exercise.slug,
    module: { ...module, generator: { ...module.generator, test } },
    target: { ...target, syntax: { ...target.syntax, throws } },
    loader,
    included: selection.included,
    known,
    dataComments: () => (data.file.value as { comments?: string[] }).comments ?? [],
  })
  return { suite, steps, thrown }
}

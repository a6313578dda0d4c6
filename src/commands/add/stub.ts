import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import { pascal } from '../../support/words.ts'
import type { Import } from '../../engine/code/code.ts'
import { Writer } from '../../engine/code/writer.ts'
import { formatNewFile } from '../../engine/format/format.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Exercise } from '../../track/exercise.ts'
import type { StubData } from '../../engine/types/stub.ts'
import { noteUses } from '../../engine/types/note-uses.ts'
import { noteGeneratorCode } from '../../engine/types/generator-code.ts'
import { describeUsage, Usage } from '../../engine/types/usage.ts'
import { commonBody, withCommonBody, type CommonBody } from './stub-body.ts'
import { withCommonHeader, type SiblingStub } from './stub-header.ts'

interface StubContext {
  /** The stubs whose header and wording the new one follows. */
  siblings?: readonly SiblingStub[]
  /** The types that the exercise's other files declare, which the stub must not repeat. */
  declaredElsewhere?: readonly string[]
}

const MESSAGES = ['Remove this line and write your solution', 'Not implemented', 'TODO']

/** Renders a stub with the target's template. Without a suite, the stub declares nothing. */
export async function renderStub(
  workspace: Workspace,
  exercise: Exercise,
  file: string,
  draft?: Draft,
  context: StubContext = {},
): Promise<string> {
  const { track, target, templates } = workspace
  if (target.stub === undefined) return ''
  const { data, body } = stubData(workspace, exercise, file, draft, context)
  const writer = new Writer(target.syntax)
  const rendered = templates.render(target.stub, data, (value) => writer.literal(value))
  const code = (body ? withCommonBody(rendered, body, data) : rendered).replace(/^\n+/, '')
  const text = withCommonHeader(code, context.siblings ?? [], exercise, target)
  const formatted = await formatNewFile(track, target, { path: file, text })
  if ('text' in formatted) return `${formatted.text.replace(/^\n+/, '').trimEnd()}\n`
  const { message, line = 0 } = formatted.rejection
  throw new TrackgenError(`The formatter rejects the stub: ${message}`, {
    file,
    detail: text.split('\n')[line - 1],
    hint: `Check the names in the generator, and the template "${target.stub}".`,
  })
}

/** Finds the parts of the solution that the suite's tests use. */
function usageOf(draft: Draft, className: string): { usage: Usage; imports: Import[] } {
  const { scope, tests, bonus, helpers } = draft.suite
  const { template = '' } = draft.request.module.generator
  const code = [...helpers, ...[...tests, ...bonus].map(({ body }) => body)]
  const imports = scope.imports(code, template)
  const usage = new Usage()
  noteUses(
    usage,
    code.flatMap(({ parts }) => parts),
    className,
  )
  // Code is searched only if the generator has some. Otherwise its patterns have all the names.
  if (ownCodeOf(draft) || template)
    noteGeneratorCode(usage, scope.namespace, imports, code.join('\n'))
  return { usage, imports }
}

function ownCodeOf({ suite }: Draft): string {
  return [...suite.scope.writer.sources].join('\n')
}

function stubData(
  { target }: Workspace,
  { slug, title }: Exercise,
  file: string,
  draft: Draft | undefined,
  { siblings = [], declaredElsewhere = [] }: StubContext,
): { data: StubData; body?: CommonBody } {
  const className = pascal(slug)
  const { reserved = [] } = target.syntax
  const { functions = [], types = [] } = draft?.suite.scope.writer.solution?.inferred ?? {}
  const signatures = {
    functions,
    types: types.filter(({ name }) => !declaredElsewhere.includes(name)),
  }
  const known = { signatures, slug, title, className, reserved, file: path.basename(file) }
  if (!draft) {
    const nothing = { functions: [], classes: [], constants: [], types: [] }
    const namespace = target.syntax.namespace?.(slug)
    const unfinished = { message: MESSAGES[0]!, mayThrow: true }
    return { data: { ...known, ...nothing, ...unfinished, namespace, defaultExport: undefined } }
  }

  const { scope } = draft.suite
  const { usage, imports } = usageOf(draft, className)
  const body = commonBody(siblings, usage)
  // A matcher may accept any thrown message that contains the expected message.
  const expected = usage.errors.flatMap(({ message }) => message ?? [])
  const message =
    body?.message ?? MESSAGES.find((text) => !expected.some((part) => text.includes(part)))
  const acceptsAny = ({ owner, type, message }: Usage['errors'][number]): boolean =>
    message === undefined &&
    !owner &&
    (type === undefined || /^(?:\w*Exception|(?:Standard|Runtime)?Error)$/.test(type))
  const data = {
    ...known,
    ...describeUsage(usage, scope),
    types: imports.filter(({ isType }) => isType).map(({ name }) => name),
    defaultExport: imports.find(({ name }) => name === 'default')?.local,
    namespace: scope.namespace,
    message: message ?? MESSAGES[0]!,
    mayThrow:
      message !== undefined &&
      !usage.errors.some(acceptsAny) &&
      !target.anyError?.test(ownCodeOf(draft)),
  }
  return { data, body }
}

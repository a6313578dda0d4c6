import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import { pascal } from '../../support/words.ts'
import { Writer } from '../../engine/code/writer.ts'
import { formatAll } from '../../engine/format/format.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Exercise } from '../../track/exercise.ts'
import type { StubData } from '../../engine/types/stub.ts'
import { noteUses } from '../../engine/types/note-uses.ts'
import { noteOwnCode } from '../../engine/types/own-code.ts'
import { describeUsage, Usage } from '../../engine/types/usage.ts'

const MESSAGES = ['Remove this line and write your solution', 'Not implemented', 'TODO']

/** The text of a stub solution, by the target's template. Without a suite it declares nothing. */
export async function renderStub(
  workspace: Workspace,
  exercise: Exercise,
  file: string,
  draft?: Draft,
): Promise<string> {
  const { track, target, templates } = workspace
  if (target.stub === undefined) return ''
  const data = stubData(workspace, exercise, file, draft)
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

function stubData(
  workspace: Workspace,
  { slug, title }: Exercise,
  file: string,
  draft?: Draft,
): StubData {
  const className = pascal(slug)
  const { reserved = [] } = workspace.target.syntax
  const signatures = draft?.suite.scope.writer.solution?.inferred ?? { functions: [], types: [] }
  const known = { signatures, slug, title, className, reserved, file: path.basename(file) }
  if (!draft) {
    const nothing = { functions: [], classes: [], constants: [], types: [] }
    const namespace = workspace.target.syntax.namespace?.(slug)
    const body = { message: MESSAGES[0]!, mayThrow: true }
    return { ...known, ...nothing, ...body, namespace, defaultExport: undefined }
  }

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
  const ownCode = [...scope.writer.sources].join('\n')
  // A declarative suite mentions the solution's names only through its patterns.
  if (ownCode || template) noteOwnCode(usage, scope.namespace, imports, code.join('\n'))

  // A matcher may look for its message anywhere in the one that is thrown.
  const expected = usage.errors.flatMap(({ message }) => message ?? [])
  const message = MESSAGES.find((text) => !expected.some((part) => text.includes(part)))
  const acceptsAny = ({ owner, type, message }: Usage['errors'][number]): boolean =>
    message === undefined &&
    !owner &&
    (type === undefined || /^(?:\w*Exception|(?:Standard|Runtime)?Error)$/.test(type))
  return {
    ...known,
    ...describeUsage(usage, scope),
    types: imports.filter(({ isType }) => isType).map(({ name }) => name),
    defaultExport: imports.find(({ name }) => name === 'default')?.local,
    namespace: scope.namespace,
    message: message ?? MESSAGES[0]!,
    mayThrow:
      message !== undefined &&
      !usage.errors.some(acceptsAny) &&
      !workspace.target.anyError?.test(ownCode),
  }
}

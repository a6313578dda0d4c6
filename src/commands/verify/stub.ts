import path from 'node:path'
import { failure, warning, type Problem } from '../../support/problem.ts'
import { getOwn } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import { readJson } from '../../support/files/json.ts'
import { exists } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed, withStatus } from '../../runner/job.ts'
import type { ExerciseUnderTest } from './exercise.ts'

interface StubRun {
  result: RunResult
  /** Students only refactor the stub, so it passes on purpose. */
  isRefactoring: boolean
  /** The example solution ran its tests, so if this run reports none, the stub is the cause. */
  shouldLoad: boolean
}

/** The problems in the stub, which is the file that students start from. */
export function checkStub(subject: ExerciseUnderTest, run: StubRun): Problem[] {
  const { files, draft } = subject
  const [file] = files.solution
  if (!exists(file))
    return [
      failure('The stub is missing.', { file, hint: 'Write the file that students start from.' }),
    ]
  const missing = draft ? checkNamesInStub(draft) : []
  return [
    ...missing,
    ...explainUnfinishedRun(subject, {
      ...run,
      shouldLoad: run.shouldLoad && missing.length === 0,
    }),
    ...(run.isRefactoring ? [] : explainPasses(subject, run.result)),
  ]
}

/** A stub may leave its types for students to write, so a compile error is only a warning. */
export function checkStubBuild(
  { exercise }: ExerciseUnderTest,
  failed: RunResult | undefined,
): Problem[] {
  const [first] = failed?.compileErrors ?? []
  if (!first) return []
  return [
    warning('The stub does not compile on the site, so students start from this error.', {
      file: path.join(exercise.folder, first.file),
      line: first.line,
      detail: first.message,
    }),
  ]
}

/** Warns about names that the suite calls and the example solution has, but the stub does not. */
export function checkNamesInStub({ request: { exercise, files }, suite }: Draft): Problem[] {
  const wordsIn = (texts: string[]): Set<string> => new Set(texts.join('\n').match(/[\w$]+/g))
  const wordsOf = (paths: string[]): Set<string> =>
    wordsIn(paths.map((file) => readText(file)?.text ?? ''))
  const bodies = suite.tests.filter(({ optional }) => !optional).map(({ body }) => body)
  const [called, example, stub] = [
    wordsIn(bodies.map(String)),
    wordsOf(files.example),
    wordsOf(files.solution),
  ]
  const names = new Set([
    ...suite.scope.imports(bodies, '').map(({ name }) => name),
    ...suite.tests.map(({ property }) => suite.scope.styled(suite.scope.nameOf(property))),
  ])
  const needed = [...names]
    .map((name) => name.replace(/[?!]$/, ''))
    .filter((name) => called.has(name) && example.has(name))
  const missing = needed.filter((name) => !stub.has(name))
  // Some tracks give students an empty file on purpose.
  if (missing.length === 0 || missing.length === needed.length) return []
  return [
    warning(`The stub is missing ${missing.map(quote).join(', ')}, which the suite calls.`, {
      file: files.solution[0],
      hint: `Add the missing names, so that students see failing tests instead of an error about a name. Run "trackgen stub ${exercise.slug}" to see the stub that the generator needs.`,
    }),
  ]
}

function explainUnfinishedRun(
  subject: ExerciseUnderTest,
  { result, shouldLoad }: StubRun,
): Problem[] {
  const { exercise, files } = subject
  const { fault, compileErrors = [], tests, install } = result
  if (fault === undefined || install !== undefined || mayBeBroken(subject)) return []
  const [broken] = compileErrors
    .map((error) => ({ ...error, file: path.join(exercise.folder, error.file) }))
    .filter(({ file }) => files.solution.includes(file))
  if (broken) {
    const { message: detail, ...place } = broken
    const hint = 'Fix the stub. Otherwise students start with an error that they did not cause.'
    return [failure('The stub does not compile.', { ...place, detail, hint })]
  }
  if (!shouldLoad || tests.length > 0) return []
  return [
    warning('The suite does not load with the stub, so students start from this error.', {
      file: files.solution[0],
      detail: compileErrors[0]?.message ?? fault.replace(/^The runner .*\n/, ''),
    }),
  ]
}

function mayBeBroken({ target, exercise }: ExerciseUnderTest): boolean {
  const key = target.site?.brokenStubKey
  if (key === undefined) return false
  const config = readJson(exercise.configPath)?.value as { custom?: Record<string, unknown> }
  return Boolean(getOwn(config?.custom, key))
}

function explainPasses(
  { files, exercise, byScript }: ExerciseUnderTest,
  result: RunResult,
): Problem[] {
  const [file] = files.test
  const passing = withStatus(result, 'passed')
  if (passing.length === 0) return []
  const detail = passing.map(({ name }) => name).join('\n')
  if (hasPassed(result)) {
    const check = byScript
      ? "Check that verify.script runs this suite and exits with the suite's exit code. "
      : ''
    const hint = `${check}Make the stub fail. If students only refactor it, add "${exercise.slug}" to the refactoring list under [verify] in trackgen.toml.`
    return [failure('The suite passes on the stub, so it checks nothing.', { file, hint })]
  }
  const hint =
    'A test that passes without a solution may be too weak. For example, it may accept any error.'
  return [warning(`The stub passes ${count(passing.length, 'test')}.`, { file, detail, hint })]
}

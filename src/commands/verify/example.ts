import path from 'node:path'
import { failure, warning, type Problem } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import { readText } from '../../support/files/text.ts'
import { missingFlag } from '../../engine/plan/site-checks.ts'
import type { CompileError, RunResult, TestOutcome } from '../../engine/runner.ts'
import { matchResults, testAtLine } from '../../runner/match-results.ts'
import { exampleDestinations } from '../../runner/example-destinations.ts'
import { withStatus } from '../../runner/job.ts'
import { describeCase, describeOutcome } from './describe.ts'
import { locateTest, type ExerciseUnderTest } from './exercise.ts'

/**
 * The problems in the run of the example solution. There are no errors if the site passes it.
 */
export function checkExample(subject: ExerciseUnderTest, result: RunResult): Problem[] {
  const [file] = subject.files.test
  const { install, fault, compileErrors, caveat } = result
  if (install !== undefined) {
    const detail = fault?.replace(/^It needs .*\n/, '')
    const hint = `To skip this exercise with --all and --changed, add ${subject.exercise.slug} = "the reason" under [verify.skip] in trackgen.toml.`
    return [{ severity: 'error', message: `The suite was not run. ${install}`, file, detail, hint }]
  }
  if (compileErrors?.length)
    return compileErrors.map((error) => explainCompileError(subject, error))

  const problems = [
    ...explainFailures(subject, result),
    ...(fault === undefined
      ? explainMissingTests(subject, result)
      : [explainUnfinishedRun(subject, result)]),
  ]
  return caveat ? [...problems, warning(caveat, { file })] : problems
}

function explainFailures(subject: ExerciseUnderTest, result: RunResult): Problem[] {
  const { example, solution } = subject.files
  const failures = withStatus(result, 'failed')
  if (failures.length === 0) return []
  if (subject.byScript) {
    const location = { file: subject.files.test[0], detail: failures[0]!.message }
    return [failure("The track's test script fails on the example solution.", location)]
  }
  const textOf = (file: string): string | undefined => readText(file)?.text.trim()
  if (example.length === 1 && textOf(example[0]!) === textOf(solution[0])) {
    const message = `The example solution is still the stub, and fails ${count(failures.length, 'test')}.`
    return [
      failure(message, { file: example[0], line: 1, detail: failures[0]!.message?.split('\n')[0] }),
    ]
  }
  const details = failures.map(describeOutcome)
  if (failures.length > 2 && new Set(details).size === 1) {
    const message = `The example solution fails ${failures.length} tests in the same way.`
    return [failure(message, { ...locateTest(subject, failures[0]!.name), detail: details[0] })]
  }
  const hint = subject.generated
    ? undefined
    : `Fix the example solution or the test. If the test depends on the machine, add ${subject.exercise.slug} = "the reason" under [verify.skip] in trackgen.toml.`
  return failures.map(({ name }, index) =>
    failure(`The example solution fails ${quote(name)}.`, {
      ...locateTest(subject, name),
      detail: details[index],
      hint,
    }),
  )
}

function explainUnfinishedRun(
  { files, target, draft }: ExerciseUnderTest,
  result: RunResult,
): Problem {
  const [first = '', ...rest] = (result.fault ?? '').split('\n')
  const hint = result.timedOut
    ? 'If it is just slow, raise --timeout, or timeout under [verify] in trackgen.toml.'
    : target.clash?.(files.solution[0], draft?.suite.scope.namespace)
  return failure(`The suite cannot run on the example solution. ${first}`, {
    file: files.test[0],
    detail: rest.join('\n') || undefined,
    hint,
  })
}

/** An error in generated code is reported at the generator, because that is where to fix it. */
function explainCompileError(
  subject: ExerciseUnderTest,
  { file, line, message }: CompileError,
): Problem {
  const { exercise, files, suite, generated } = subject
  const copied = path.join(exercise.folder, file)
  if (!files.test.includes(copied)) {
    const source =
      files.example.find((example) => path.basename(example) === path.basename(file)) ??
      [...exampleDestinations(files)].find(([, location]) => location === copied)?.[0] ??
      copied
    return failure('The example solution does not compile.', {
      file: source,
      line,
      detail: message,
    })
  }
  const isGenerated = generated && copied === suite?.path && line && generated.containsLine(line)
  if (!isGenerated)
    return failure('The suite does not compile.', { file: copied, line, detail: message })
  const test = testAtLine(generated, line)
  const what = test ? `The code for ${describeCase(test)}` : 'The code before the first test'
  return failure(`${what} does not compile.`, {
    file: generated.generator,
    detail: `${file}:${line}: ${suite.text.split('\n')[line - 1]?.trim()}\n${message}`,
    hint: `Fix the generator or the example solution, then run "generate-spec ${exercise.slug}".`,
  })
}

/** Reports the tests that a finished run should have run, but did not. */
function explainMissingTests(subject: ExerciseUnderTest, result: RunResult): Problem[] {
  const { files, generated, exercise } = subject
  const [file] = files.test
  const skipped = withStatus(result, 'skipped')
  if (skipped.length === result.tests.length)
    return [failure('No test ran.', { file, hint: 'Write the tests, or generate them.' })]

  const problems: Problem[] = []
  const { missing = [], isUnnamed } =
    generated && !result.isOpaque ? matchResults(generated, result) : {}
  if (missing.length > 0) {
    const hint = missing.some(({ line }) => line === undefined)
      ? `If the suite is out of date, run "generate-spec ${exercise.slug}".`
      : 'Look outside the markers for code that hides or skips them, such as a class of the same name.'
    problems.push(
      failure(`${count(missing.length, 'generated test')} did not run.`, {
        file,
        line: missing[0]!.line,
        detail: missing.map(({ test }) => describeCase(test)).join('\n'),
        hint,
      }),
    )
  }
  if (isUnnamed) {
    const hint = "Put each case's description in the name of its test."
    problems.push(
      warning(
        'None of the reported test names matches a generated test, so some tests may not have run.',
        {
          file,
          hint,
        },
      ),
    )
  }
  return [...problems, ...(skipped.length > 0 ? explainSkipped(subject, skipped) : [])]
}

/**
 * Some of the site's test runners cannot report a skipped test, or need a flag in the config.
 */
function explainSkipped(subject: ExerciseUnderTest, skipped: readonly TestOutcome[]): Problem[] {
  const { target, exercise, suite } = subject
  const flag = missingFlag(target, exercise.configPath, suite?.text ?? '')
  if (flag) return [{ ...flag.problem, severity: 'error', exitCode: 1 }]
  const { skippedFault } = target.site ?? {}
  if (skippedFault === undefined) return []
  return [
    failure(skippedFault, {
      ...locateTest(subject, skipped[0]!.name),
      detail: skipped.map(({ name }) => name).join('\n'),
      hint: `If the test is generated, run "generate-spec ${exercise.slug}". Otherwise un-skip it or remove it.`,
    }),
  ]
}

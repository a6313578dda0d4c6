// Drafts an exercise's suite as it would be after an update, and checks the new tests.
import { failure, TrackgenError, unlessInvalid, warning } from '../../support/problem.ts'
import type { Problem } from '../../support/problem.ts'
import { stringify } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { planTestsToml, type Choices } from '../../track/cases/edit-tests-toml.ts'
import { parseTestsToml } from '../../track/cases/tests-toml.ts'
import { filesOf } from '../../track/exercise.ts'
import { loadGenerator, type GeneratorModule } from '../../engine/generator/load.ts'
import { codeOf } from '../../engine/map/mapped-suite.ts'
import { draftSuite, requireGenerator, type Draft } from '../../engine/plan/draft.ts'
import { testForReport } from '../../engine/plan/test-for-report.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { findClashes } from '../../checks/clashes.ts'
import type { NewTestFinding } from '../../checks/finding.ts'
import { checkNewTests } from '../../checks/new-tests.ts'
import { isEdited } from './compare-cases.ts'
import {
  describeChanges,
  keyOf,
  testOf,
  unexpectedChanges,
  type OldTestChange,
} from './old-tests.ts'
import { withReplacements } from './replacements.ts'
import type { CaseComparison } from './comparison.ts'
import type { CaseChange } from './types.ts'

const OLD_TESTS_HINT =
  'Make the generator keep those tests unchanged, for example with an explicit "call" or "title". If the changes are right, run the same command with --change-old-tests.'

/**
 * The checks for one generated exercise. Their findings are stored in the comparison's `changes`.
 */
export class Review {
  readonly comparison: CaseComparison
  readonly module: GeneratorModule
  /** The new cases that would change other cases' tests. */
  readonly disruptive = new Set<CaseChange>()
  /** A workspace that writes every value inline, so that tests can be shown and compared. */
  readonly #workspace: Workspace
  readonly #mayChangeOldTests: boolean
  /** The suite from the track's current files, unless generating it fails. */
  readonly #current: Draft | undefined
  /** The suite from upstream's data without any new case, unless generating it fails. */
  readonly #repinned: Draft | undefined

  /** Throws for an error that is not caused by a case. The type reader must already be loaded. */
  constructor(workspace: Workspace, comparison: CaseComparison, mayChangeOldTests = false) {
    const { track, target } = workspace
    const { exercise } = comparison
    const syntax = { ...target.syntax, sharedValue: undefined }
    this.comparison = comparison
    this.module = loadGenerator(workspace, requireGenerator(track.root, exercise.slug))
    filesOf(track, exercise, target.files ?? {})
    this.#workspace = { ...workspace, target: { ...target, syntax } }
    this.#mayChangeOldTests = mayChangeOldTests
    const request = { exercise, module: this.module }
    this.#current = unlessInvalid(() => draftSuite(this.#workspace, request, []))
    this.#repinned = unlessInvalid(() => this.draftWith(new Map()))
  }

  /** Drafts the suite from upstream's data and these choices. Throws if a case is rejected. */
  draftWith(choices: Choices, workspace = this.#workspace): Draft {
    if (this.#repinned && choices.size === 0 && workspace === this.#workspace) return this.#repinned
    const { exercise, data, testsToml: before } = this.comparison
    const { path, after } = planTestsToml(exercise.testsTomlPath, before, data!.cases, choices)
    const testsToml = parseTestsToml({ path, text: after, encoding: 'utf-8' })
    return draftSuite(workspace, { exercise, module: this.module, data, testsToml }, [])
  }

  /** The choices that include these cases and exclude the cases that they replace. */
  choicesToInclude(changes: readonly CaseChange[]): Choices {
    const choices = new Map(changes.map(({ uuid }) => [uuid, true]))
    return withReplacements(this.comparison.data!.cases, choices)
  }

  /** Checks a new case as if it were the only new one. */
  async checkNewCase(change: CaseChange): Promise<void> {
    let draft: Draft
    try {
      draft = this.draftWith(this.choicesToInclude([change]))
    } catch (error) {
      return this.#recordRejection(change, error)
    }
    const item = draft.selection.included.find(({ uuid }) => uuid === change.uuid)
    // An exclusion or a mark applies, so the case gets no generated test.
    if (!item) return
    this.#recordTest(change, draft)
    addFindings(change, (await this.#checkNewTests(draft, item)).get(item))
    this.#checkOtherTests(change, this.#repinned ?? this.#current, draft)
  }

  /** Checks a new case against the other new cases that will be included. */
  async checkWithOthers(change: CaseChange, others: readonly CaseChange[]): Promise<void> {
    if (others.length === 0 || change.code === undefined) return
    let before: Draft, draft: Draft
    try {
      before = this.draftWith(this.choicesToInclude(others))
      draft = this.draftWith(this.choicesToInclude([...others, change]))
    } catch (error) {
      return this.#recordRejection(change, error)
    }
    const item = draft.selection.included.find(({ uuid }) => uuid === change.uuid)
    if (!item) return
    this.#recordTest(change, draft)
    addFindings(change, (await findClashes(this.#workspace, draft, [item])).get(item))
    this.#checkOtherTests(change, before, draft)
  }

  /**
   * Checks the tests that change just by updating the pinned data: those of edited cases, and of
   * cases that `tests.toml` already included but the pinned data did not have. Returns warnings
   * about the second group.
   */
  async checkIncludedCases(): Promise<Problem[]> {
    const draft = this.#repinned
    if (!draft) return []
    const { changes, exercise } = this.comparison
    const warnings: Problem[] = []
    for (const [item, findings] of await this.#checkNewTests(draft)) {
      const change = changes.find(({ uuid, kind }) => uuid === item.uuid && kind === 'changed')
      if (change) addFindings(change, findings)
      for (const { message, hint } of change ? [] : findings) {
        const subject = `The case ${quote(fullDescription(item))} (${item.uuid}) gets a new test.`
        const location = { exercise: exercise.slug, file: exercise.testsTomlPath }
        warnings.push(warning(`${subject} ${message}`, { ...location, hint }))
      }
    }
    for (const change of changes) if (change.kind === 'changed') this.#recordTest(change, draft)
    return warnings
  }

  /** An error that prevents updating the pinned data, whatever is decided about the new cases. */
  checkPinUpdate(): Problem | undefined {
    const problem = this.#repinned && this.checkChoices(new Map())
    return problem?.severity === 'error' ? problem : undefined
  }

  /**
   * Returns an error if the choices must not be saved, or a warning if they change existing tests
   * and the user has allowed that.
   */
  checkChoices(choices: Choices): Problem | undefined {
    const { slug, dataPath } = this.comparison.exercise
    // If the suite cannot be generated now, there are no existing tests to protect.
    if (!this.#current) return undefined
    let changes: OldTestChange[]
    try {
      changes = unexpectedChanges(this.#current, this.draftWith(choices))
    } catch (error) {
      if (!(error instanceof TrackgenError)) throw error
      const { message, ...details } = error.problem
      const lead =
        "The suite cannot be generated from upstream's data, so the exercise was not updated."
      return failure(`${lead} ${message}`, { ...details, exercise: slug })
    }
    if (changes.length === 0) return undefined
    const details = { exercise: slug, file: dataPath, detail: describeChanges(changes) }
    const tests = `${count(changes.length, 'test')} that upstream has not edited`
    const wasChosen = [...this.disruptive].some(({ uuid }) => choices.get(uuid))
    if (this.#mayChangeOldTests || wasChosen)
      return warning(`The update changes ${tests}.`, details)
    return failure(`The update would change ${tests}, so the exercise was not updated.`, {
      ...details,
      hint: OLD_TESTS_HINT,
    })
  }

  /** New cases are compared only with the cases that already have a test. */
  #checkNewTests(draft: Draft, newCase?: Case): Promise<Map<Case, NewTestFinding[]>> {
    const old = (this.#current ?? this.#repinned)?.selection.included ?? []
    const isSame = (a: Case, b: Case): boolean => keyOf(a) === keyOf(b) && !isEdited(a, b)
    const { included } = draft.selection
    const newCases = included.filter(
      (item) => item === newCase || !old.some((other) => isSame(other, item)),
    )
    const replaced = old.filter((other) => !included.some((item) => isSame(other, item)))
    return checkNewTests(this.#workspace, draft, newCases, replaced)
  }

  #recordTest(change: CaseChange, draft: Draft): void {
    const test = testOf(draft, change.uuid)
    if (!test) return
    const item = draft.selection.included[draft.suite.tests.indexOf(test)]!
    this.#recordData(change)
    change.code = codeOf([testForReport(draft, item, test)]).join('\n')
  }

  #recordData(change: CaseChange): void {
    const { property, input, expected } = this.comparison.data!.cases.find(
      ({ uuid }) => uuid === change.uuid,
    )!
    change.data = { property, input: stringify(input), expected: stringify(expected) }
  }

  #recordRejection(change: CaseChange, error: unknown): void {
    if (!(error instanceof TrackgenError)) throw error
    const { message, hint = 'Fix the generator, or exclude the case.' } = error.problem
    this.#recordData(change)
    delete change.code
    change.failure = message
    change.findings = [{ message, hint }]
  }

  #checkOtherTests(change: CaseChange, before: Draft | undefined, after: Draft): void {
    if (!before || this.#mayChangeOldTests || this.disruptive.has(change)) return
    const changes = unexpectedChanges(before, after)
    if (changes.length === 0) return
    this.disruptive.add(change)
    addFindings(change, [
      {
        message: `Including it would change ${count(changes.length, 'other test')}.`,
        detail: describeChanges(changes),
        hint: OLD_TESTS_HINT,
      },
    ])
  }
}

export function addFindings(change: CaseChange, findings: CaseChange['findings'] = []): void {
  const known = change.findings ?? []
  const added = findings.filter(({ message }) => !known.some((old) => old.message === message))
  if (added.length > 0) change.findings = [...known, ...added]
}

// For `--report`: compares each suite in the working tree with its version in git, so that the
// report also covers what earlier runs changed.
import path from 'node:path'
import { exists, isInside } from '../../../support/files/paths.ts'
import { readText, withLineEnds } from '../../../support/files/text.ts'
import { unlessInvalid } from '../../../support/problem.ts'
import { fullDescription, type Case } from '../../../track/cases/case.ts'
import { exerciseOf, filesOf, type Exercise } from '../../../track/exercise.ts'
import { baseCommit, filesAt } from '../../../track/history.ts'
import { slugsOf } from '../../../track/track.ts'
import { hasGenerator } from '../../../engine/generator/locate.ts'
import { entryOf } from '../../../engine/layout/file.ts'
import { betweenMarkers, hasMarker } from '../../../engine/markers.ts'
import { draftSuite } from '../../../engine/plan/draft.ts'
import { testForReport } from '../../../engine/plan/test-for-report.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import type { ReadingFacts } from '../../../engine/suite-facts.ts'
import { loadSuiteFacts } from '../../../engine/target.ts'
import { findCovering } from '../../../pairing/covering.ts'
import { codeKeyOfTest, identityOf } from '../../../reader/identity.ts'
import { loopsIn, type ReadSuite, type ReadTest } from '../../../reader/model.ts'
import { createSuiteReader } from '../../../reader/suite.ts'
import { diffOf, isSameText, unindentedText } from '../diff.ts'
import { proposeGenerator } from '../generator/choose.ts'
import type { AdoptOutcome, ChangedTest } from '../outcome.ts'
import { nameOfCase, newTestOf } from './explain.ts'
import { describeExercise } from '../read/exercise.ts'

const OTHER_CHANGES = 'The suite has other changes that are not committed to the default branch.'

/**
 * The outcomes for a pull request: one for each suite that differs from the commit where the branch
 * began, and this run's outcomes for the rest. Outside git, returns `outcomes` unchanged.
 */
export async function compareWithGit(
  workspace: Workspace,
  outcomes: readonly AdoptOutcome[],
): Promise<AdoptOutcome[]> {
  const { track, target } = workspace
  const commit = await baseCommit(track.root)
    .catch(() => baseCommit(track.root, 'HEAD'))
    .catch(() => undefined)
  if (commit === undefined) return [...outcomes]
  const exercises = slugsOf(track).map((slug) => exerciseOf(track, slug))
  const paths = exercises.map(
    (exercise) => unlessInvalid(() => filesOf(track, exercise, target.files ?? {}).test[0]) ?? '',
  )
  const committed = await filesAt(track.root, commit, paths.filter(Boolean))
  const templates = exercises.flatMap(({ folder }) =>
    (target.oldTemplates ?? []).map((name) => path.join(folder, name)),
  )
  const removedTemplates = [...(await filesAt(track.root, commit, templates)).keys()].filter(
    (file) => !exists(file),
  )
  const facts = await loadSuiteFacts(target)

  const described: AdoptOutcome[] = []
  for (const [index, exercise] of exercises.entries()) {
    const { slug } = exercise
    const own = outcomes.find((outcome) => outcome.slug === slug)
    const [before, now] = [
      committed.get(paths[index]!)?.toString(),
      unlessInvalid(() => readText(paths[index]!))?.text,
    ].map((text) => withLineEnds((text ?? '').replace(/^\uFEFF/, ''), '\n')) as [string, string]
    const isGenerated = hasGenerator(track.root, slug) && hasMarker(now, target.comment)
    if (before === now || own?.status === 'fits') {
      if (own && before === now) described.push(own)
      else if (own) described.push({ ...own, notes: [...(own.notes ?? []), OTHER_CHANGES] })
      continue
    }
    const notCompared = {
      notes:
        own?.status === 'adopted' && !facts
          ? own.notes
          : ['The suite has changed, but its tests could not be compared.'],
    }
    const changes =
      facts && isGenerated
        ? await describeChanges(workspace, facts, exercise, { before, now }, own).catch(
            () => notCompared,
          )
        : notCompared
    const retired = removedTemplates.filter((file) => isInside(exercise.folder, file))
    described.push({
      ...own,
      slug,
      status: 'adopted',
      ...changes,
      retired: retired.map((file) => ({ file })),
    })
  }
  return described
}

async function describeChanges(
  workspace: Workspace,
  facts: ReadingFacts,
  exercise: Exercise,
  texts: { before: string; now: string },
  own: AdoptOutcome | undefined,
): Promise<Partial<AdoptOutcome>> {
  const { comment } = workspace.target
  const draft = draftSuite(workspace, { exercise }, [])
  const { selection, suite, handWrittenCases, request } = draft
  const read = await createSuiteReader(facts, request.files.test[0])
  const [old, now] = [read(texts.before), read(texts.now)]
  const generated = now.tests.filter(betweenMarkers(now.text, comment))
  const others = now.tests.filter((test) => !generated.includes(test))
  const caseOf = (test: ReadTest): Case | undefined => selection.included[generated.indexOf(test)]

  const unmatched = [...now.tests]
  const take = (isIt: (test: ReadTest) => boolean): ReadTest | undefined => {
    const index = unmatched.findIndex(isIt)
    return index < 0 ? undefined : unmatched.splice(index, 1)[0]
  }
  const equivalents = old.tests.map((test) =>
    take((other) => identityOf(other) === identityOf(test) && other.title === test.title),
  )
  const [rewritten, changed]: [ChangedTest[], ChangedTest[]] = [[], []]
  let hasOtherSupport = false
  for (const [index, test] of old.tests.entries()) {
    const equivalent = equivalents[index] ?? take((other) => identityOf(other) === identityOf(test))
    const after =
      equivalent ??
      take((other) => other.title === test.title) ??
      take((other) => codeKeyOfTest(other) === codeKeyOfTest(test))
    const [from, to] = [
      unindentedText(old.text, test),
      after ? unindentedText(now.text, after) : '',
    ]
    const item = after && caseOf(after)
    const entry = {
      description: item ? fullDescription(item) : test.title,
      uuid: item?.uuid,
      diff: diffOf(from, to),
    }
    if (!isSameText(from, to) || (!equivalent && codeKeyOfTest(after!) !== codeKeyOfTest(test)))
      (equivalent ? rewritten : changed).push(entry)
    else hasOtherSupport ||= !equivalent
  }
  const added = unmatched.flatMap((test) => caseOf(test) ?? [])
  const loopsOf = ({ root }: ReadSuite): string =>
    loopsIn(root)
      .flatMap(({ terms }) => terms.map(({ key }) => key))
      .join()
  const covered = findCovering(now, others, handWrittenCases, facts)
  const untested = handWrittenCases.filter((item) => !covered.has(item))
  return {
    tests: suite.tests.length,
    gained: added.length,
    newTests: added.map((item) =>
      newTestOf(
        item,
        testForReport(draft, item, suite.tests[selection.included.indexOf(item)]).body.text,
      ),
    ),
    rewritten,
    changed,
    kept: others.map(({ title }) => title),
    notes: [
      ...(hasOtherSupport ? ['The imports, hooks or helpers around the tests differ.'] : []),
      ...(loopsOf(old) === loopsOf(now) ? [] : ['A loop that defines tests has changed.']),
      ...unmatched.flatMap((test) =>
        caseOf(test) ? [] : `The hand-written test "${test.title}" is new.`,
      ),
    ],
    ...(own?.status !== 'adopted' && {
      untested: untested.map(fullDescription),
      handWritten: handWrittenCases.map((item) => ({
        ...nameOfCase(item),
        reason: String(entryOf(request.module.layout, item)?.hand_written ?? ''),
      })),
      review: hasMarker(old.text, comment)
        ? []
        : await reviewOf(workspace, facts, exercise, old.text),
    }),
  }
}

/** An earlier run adopted the suite. Learning from the old text again finds the rules to review. */
async function reviewOf(
  workspace: Workspace,
  facts: ReadingFacts,
  exercise: Exercise,
  oldText: string,
): Promise<string[] | undefined> {
  const info = await describeExercise(workspace, exercise, oldText, () =>
    Promise.resolve(undefined),
  )
  const proposal =
    'status' in info
      ? info
      : await proposeGenerator(
          workspace,
          facts,
          { ...info, hasGenerator: false, layout: undefined },
          { partial: true },
        )
  return 'status' in proposal ? undefined : proposal.review
}

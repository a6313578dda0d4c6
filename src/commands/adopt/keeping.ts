import type { Case } from '../../track/cases/case.ts'
import type { Generator } from '../../engine/generator/types.ts'
import type { Treatment } from '../../track/cases/marks.ts'
import { learnTitle } from '../../learner/titles.ts'
import { marksFor, stateOf, wordingOf } from './marks.ts'
import type { ModuleParts } from './module-text.ts'
import type { ReadTest } from '../../reader/model.ts'
import { generatedBy, regionsFor, type Study, type Trial } from './trial.ts'

/** The fields that keep the old tests' states, comments, titles and order. `written` are comments that the module writes. */
export function keeping(
  study: Study,
  trial: Trial,
  written: ReadonlyMap<ReadTest, string[]>,
): ModuleParts & { options: Generator } {
  const { replaced, odd, untested } = trial
  const treatments = new Map<Case, Treatment>(
    [...odd.keys(), ...untested].map((item) => [item, { handWritten: true }]),
  )
  const { above } = regionsFor(study, replaced.keys())
  for (const [test, item] of replaced) {
    const shared = written.get(test) ?? []
    const isAbove = (end: number): boolean => above.startsWith(study.old.text.slice(0, end))
    const own = test.comments.filter(({ text, end }) => !shared.includes(text) && !isAbove(end))
    const comment = treatments.get(item)?.comment ?? wordingOf(own, study.workspace.target.comment)
    treatments.set(item, { ...stateOf(test), comment })
  }
  const [first] = study.old.tests
  const skipFirst =
    !replaced.has(first!) && !first!.isPending && study.old.tests.some(({ isPending }) => isPending)
  const order = orderOf([...new Set(replaced.values())], study.subject.included)
  const common = { order, marks: marksFor(treatments), skipFirst: skipFirst || undefined }
  const title = learnTitle(
    [...replaced],
    generatedBy(trial),
    study.place.group,
    study.workspace.target.syntax.nameRules?.maxLength,
  )
  return { options: common, ...title }
}

/** The cases at which the old order leaves the data's. A gained case follows its neighbour in the data. */
function orderOf(old: readonly Case[], included: readonly Case[]): string[] {
  const usual = included.filter((item) => old.includes(item))
  const starts = old.filter(
    (item, index) => usual.indexOf(item) !== (index > 0 ? usual.indexOf(old[index - 1]!) + 1 : 0),
  )
  const shorten = (uuid: string): string =>
    included.filter((item) => item.uuid?.startsWith(uuid.slice(0, 8))).length > 1
      ? uuid
      : uuid.slice(0, 8)
  return starts.flatMap(({ uuid }) => (uuid ? shorten(uuid) : []))
}

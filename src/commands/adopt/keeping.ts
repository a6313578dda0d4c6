// Learns the settings of the layout file, so that the generated tests keep the names, forms and
// order of the existing tests.
import { mentions } from '../../engine/code/code.ts'
import { keyOfCase, type Case } from '../../track/cases/case.ts'
import { treatmentOf } from '../../track/cases/marks.ts'
import { withLayout, type GeneratorModule } from '../../engine/generator/load.ts'
import { nameFor } from '../../engine/layout/apply.ts'
import type { LayoutSettings, TestEntry } from '../../engine/layout/file.ts'
import { numberAfter } from '../../engine/layout/places.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { ReadTest } from '../../reader/model.ts'
import type { Arrangement } from './arrange.ts'
import { learnForms, prefixOf } from './forms.ts'
import { reasonFor } from './refusals.ts'
import { ownName, shellOf } from './shell.ts'
import { partSettings } from './surroundings.ts'
import type { Study } from './study.ts'
import { draftIn, generatedBy, testsByCase, type Trial } from './trial.ts'

/**
 * Keeping one test's name can change the name that another test gets, so names take several rounds.
 */
const MOST_ROUNDS = 3

export function learnLayout(
  study: Study,
  trial: Trial,
  module: GeneratorModule,
  arrangement: Arrangement,
): LayoutSettings {
  const { subject, wishes, workspace } = study
  const { order, parts, lists } = arrangement
  const layout = {
    order,
    ...learnForms(study, trial, arrangement),
    parts: partSettings(study, parts),
    lists: Object.fromEntries(lists.map(({ name, settings }) => [name, settings])),
  }
  const entryFor = (item: Case): TestEntry => (layout.tests[keyOfCase(item)] ??= {})
  const generated = generatedBy(trial)
  for (const item of subject.included) {
    if (!generated.includes(item)) entryFor(item).hand_written = reasonFor(study, trial, item)
    else if (treatmentOf(item, module.generator.marks ?? [], []).handWritten)
      entryFor(item).hand_written = false
  }

  let previous = '0'
  for (const { item, test } of arrangement.slots) {
    const place = test?.places?.find(({ kind }) => kind === 'number')
    if (!place) continue
    const number = study.old.text.slice(place.start, place.end)
    if (number !== numberAfter(previous)) entryFor(item).number = number
    previous = number
  }

  const prefix = prefixOf(study, trial)
  for (let round = 0, isDone = false; !isDone && round < MOST_ROUNDS; round++) {
    const made = testsByCase(study, draftWith(study, module, layout, arrangement))
    isDone = true
    for (const { item, test } of arrangement.slots) {
      if (!test || (wishes.upstreamTitles && !mustKeepName(study, test, made.get(item)!, prefix)))
        continue
      const entry = entryFor(item)
      const { titleNode, nameNode, title } = test
      const given = JSON.stringify(entry)
      if (titleNode !== nameNode && made.get(item)!.description !== title) entry.title = title
      const usual =
        entry.title === undefined
          ? made.get(item)!.name
          : nameFor(entry.title, workspace.target.syntax)
      const name = nameNode && ownName(nameNode.text, prefix)
      if (name !== undefined && (name !== usual || (round > 0 && name !== made.get(item)!.name)))
        entry.name = name
      isDone &&= JSON.stringify(entry) === given
    }
  }
  return layout
}

/** Whether other code refers to the test by name, or already uses the name that it would get. */
function mustKeepName(
  { old }: Study,
  test: ReadTest,
  made: { name: string; description: string },
  prefix: string,
): boolean {
  const others = old.text.slice(0, test.start) + old.text.slice(test.end)
  if (test.nameNode)
    return [test.nameNode.text, prefix + made.name].some((name) => mentions(others, name))
  return test.group.items.some(
    (other) => other !== test && other.kind === 'test' && other.title === made.description,
  )
}

function draftWith(
  study: Study,
  module: GeneratorModule,
  layout: LayoutSettings,
  { regions }: Arrangement,
): Draft {
  return draftIn(study, withLayout(module, { ...layout, placeOf: () => ({}) }), regions)
}

/**
 * Chooses the quotes and trailing commas with which the most generated tests match the old text.
 */
export function learnSpelling(
  study: Study,
  module: GeneratorModule,
  layout: LayoutSettings,
  arrangement: Arrangement,
): LayoutSettings {
  const { old } = study
  const scoreOf = (tried: LayoutSettings): number => {
    const made = testsByCase(study, draftWith(study, module, tried, arrangement))
    const scores = arrangement.slots.map(({ item, test }) => {
      const { start = 0, end = 0 } = (test && shellOf(old, test)?.body) ?? {}
      const [before, after] = [old.text.slice(start, end), made.get(item)!.body.text]
      return test
        ? [/"/g, /,/g].filter((sign) => before.match(sign)?.length !== after.match(sign)?.length)
            .length
        : 0
    })
    return scores.reduce((sum, score) => sum + score, 0)
  }
  let [best, least] = [layout, scoreOf(layout)]
  for (const option of [{ quotes: '"' }, { quotes: "'" }, { trailing_commas: false }]) {
    const score = least > 0 ? scoreOf({ ...best, ...option }) : least
    if (score < least) [best, least] = [{ ...best, ...option }, score]
  }
  return best
}

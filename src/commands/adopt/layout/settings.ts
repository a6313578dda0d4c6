// Learns the settings of the layout file, so that the generated tests keep the names, forms and
// order of the existing tests.
import { mentions } from '../../../engine/code/code.ts'
import { keyOfCase, type Case } from '../../../track/cases/case.ts'
import { treatmentOf } from '../../../track/cases/marks.ts'
import { withLayout, type GeneratorModule } from '../../../engine/generator/load.ts'
import { nameFor } from '../../../engine/layout/apply.ts'
import type { LayoutSettings, TestEntry } from '../../../engine/layout/file.ts'
import { numberAfter } from '../../../engine/layout/numbering.ts'
import type { Draft } from '../../../engine/plan/draft.ts'
import type { ReadTest } from '../../../reader/model.ts'
import type { Arrangement } from './arrange.ts'
import { learnForms, namePrefixOf } from './forms.ts'
import { whyNotGenerated } from '../report/explain.ts'
import { withoutPrefix, declarationOf } from '../read/declaration.ts'
import { partSettings } from './lists.ts'
import type { AdoptContext } from '../context.ts'
import {
  draftCandidate,
  generatedCases,
  testsByCase,
  type Evaluation,
} from '../generator/evaluate.ts'

/** Keeping one test's name can change another test's name, so this may take several rounds. */
const MAX_ROUNDS = 3

export function learnLayout(
  context: AdoptContext,
  evaluation: Evaluation,
  module: GeneratorModule,
  arrangement: Arrangement,
): LayoutSettings {
  const { info, choices, workspace } = context
  const { order, parts, lists } = arrangement
  const layout = {
    order,
    ...learnForms(context, evaluation, arrangement),
    parts: partSettings(context, parts),
    lists: Object.fromEntries(lists.map(({ name, settings }) => [name, settings])),
  }
  const entryFor = (item: Case): TestEntry => (layout.tests[keyOfCase(item)] ??= {})
  const generated = generatedCases(evaluation)
  for (const item of info.included) {
    if (!generated.includes(item))
      entryFor(item).hand_written = whyNotGenerated(context, evaluation, item)
    else if (treatmentOf(item, module.generator.marks ?? [], []).handWritten)
      entryFor(item).hand_written = false
  }

  let previous = '0'
  for (const { item, test } of arrangement.slots) {
    const placeholder = test?.placeholders?.find(({ kind }) => kind === 'number')
    if (!placeholder) continue
    const number = context.old.text.slice(placeholder.start, placeholder.end)
    if (number !== numberAfter(previous)) entryFor(item).number = number
    previous = number
  }

  const prefix = namePrefixOf(context, evaluation)
  for (let round = 0, isDone = false; !isDone && round < MAX_ROUNDS; round++) {
    const drafted = testsByCase(context, draftWith(context, module, layout, arrangement))
    isDone = true
    for (const { item, test } of arrangement.slots) {
      if (
        !test ||
        (choices.upstreamTitles && !mustKeepName(context, test, drafted.get(item)!, prefix))
      )
        continue
      const entry = entryFor(item)
      const { titleNode, nameNode, title } = test
      const given = JSON.stringify(entry)
      if (titleNode !== nameNode && drafted.get(item)!.description !== title) entry.title = title
      const usual =
        entry.title === undefined
          ? drafted.get(item)!.name
          : nameFor(entry.title, workspace.target.syntax)
      const name = nameNode && withoutPrefix(nameNode.text, prefix)
      if (name !== undefined && (name !== usual || (round > 0 && name !== drafted.get(item)!.name)))
        entry.name = name
      isDone &&= JSON.stringify(entry) === given
    }
  }
  return layout
}

/** Whether other code refers to the test by name, or already uses the name that it would get. */
function mustKeepName(
  { old }: AdoptContext,
  test: ReadTest,
  drafted: { name: string; description: string },
  prefix: string,
): boolean {
  const others = old.text.slice(0, test.start) + old.text.slice(test.end)
  if (test.nameNode)
    return [test.nameNode.text, prefix + drafted.name].some((name) => mentions(others, name))
  return test.group.items.some(
    (other) => other !== test && other.kind === 'test' && other.title === drafted.description,
  )
}

function draftWith(
  context: AdoptContext,
  module: GeneratorModule,
  layout: LayoutSettings,
  { regions }: Arrangement,
): Draft {
  return draftCandidate(context, withLayout(module, { ...layout, placeOf: () => ({}) }), regions)
}

/** Chooses the quotes and trailing commas that match the most existing tests. */
export function learnPunctuation(
  context: AdoptContext,
  module: GeneratorModule,
  layout: LayoutSettings,
  arrangement: Arrangement,
): LayoutSettings {
  const { old } = context
  const scoreOf = (tried: LayoutSettings): number => {
    const drafted = testsByCase(context, draftWith(context, module, tried, arrangement))
    const scores = arrangement.slots.map(({ item, test }) => {
      const { start = 0, end = 0 } = (test && declarationOf(old, test)?.body) ?? {}
      const [before, after] = [old.text.slice(start, end), drafted.get(item)!.body.text]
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

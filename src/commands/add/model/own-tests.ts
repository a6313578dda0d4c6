// Takes the hand-written tests out of a model's suite.
import { applyEdits, lineEnd, lineStart, type Edit } from '../../../support/edit/text.ts'
import { unlessInvalid } from '../../../support/problem.ts'
import { mentions } from '../../../engine/code/code.ts'
import {
  betweenMarkers,
  findRegions,
  handWrittenIn,
  listingOf,
  partNumberOf,
  type Region,
  type Regions,
} from '../../../engine/markers.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { factsOf } from '../../../engine/target.ts'
import { loopsIn } from '../../../reader/model.ts'
import { createSuiteReader } from '../../../reader/suite.ts'
import type { Span } from '../../../reader/terms.ts'
import type { Model } from './adopted.ts'
import { wordsIn, type Habits } from './habits.ts'

/** The model with one region of tests and no other test, unless its frame depends on those. */
export async function withoutOwnTests(
  { target }: Workspace,
  model: Model,
  habits: Habits,
): Promise<Model | undefined> {
  const [path] = model.paths.test
  const text = model.texts.get(path)!
  const facts = await factsOf(target)
  if (!facts) return inOnePart(model, model.regions)
  const read = await createSuiteReader(facts, path)
  const suite = unlessInvalid(() => read(text))
  const isGenerated = betweenMarkers(text, target.comment)
  if (!suite?.tests[0] || !loopsIn(suite.root).every(isGenerated)) return undefined
  // Where tests are skipped, only the first shows how one that runs is written.
  const hasSkips = !target.reader || (target.reader.skip ?? target.reader.skip_rest) !== undefined
  if (hasSkips && !isGenerated(suite.tests[0])) return undefined
  const own = suite.tests.filter((test) => !isGenerated(test))
  if (own.length === 0) return inOnePart(model, model.regions)

  const sharesLine = ({ start, end }: Span): boolean =>
    /[^\s,;]/.test(text.slice(lineStart(text, start), start) + text.slice(end, lineEnd(text, end)))
  // If a test opens unlike the generated ones, the reader may have seen only a part of it.
  const openingOf = ({ start }: Span): string => /^(?:\w+|\S)/.exec(text.slice(start))![0]
  const openings = suite.tests.filter(isGenerated).map(openingOf)
  if (own.some((test) => sharesLine(test) || !openings.includes(openingOf(test)))) return undefined
  const names = own.flatMap(({ nameNode }) => nameNode?.text ?? [])
  const entries = [...text.matchAll(/^.+$/gm)]
    .map(({ 0: line, index: start }) => ({ line, start, end: start + line.length }))
    .filter((entry) => !isGenerated(entry))
    .filter(({ line }) => wordsIn(line).some((word) => names.some((name) => word.endsWith(name))))
  const removals = [...own, ...entries].map(({ start, end }): Edit => ({
    start: text.slice(0, lineStart(text, start)).trimEnd().length,
    end: lineEnd(text, end),
    text: '',
  }))
  const file = { path, text: applyEdits(text, removals), encoding: 'utf-8' as const }
  const regions = unlessInvalid(() => findRegions(file, target.comment))
  if (!regions) return undefined
  // A helper that only those tests used would be left unused, which some compilers refuse.
  const ownCode = own.map(({ start, end }) => text.slice(start, end)).join('\n')
  const isLeftOver = (word: string): boolean =>
    mentions(ownCode, word) &&
    !mentions(model.module.code, word) &&
    !habits.isCommon(word, model.slug)
  return wordsIn(handWrittenIn(regions)).some(isLeftOver) ? undefined : inOnePart(model, regions)
}

/** A region that only continues the one before it is dropped. */
function inOnePart(model: Model, { all, below }: Regions): Model | undefined {
  const continues = (region: Region, index: number): boolean =>
    index > 0 && !region.above.trim() && !listingOf(region) === !listingOf(all[index - 1]!)
  const kept = all.filter((region, index) => !continues(region, index))
  const isOne = kept.every((region) => (partNumberOf(region) ?? 1) === 1)
  return isOne ? { ...model, regions: { all: kept, below } } : undefined
}

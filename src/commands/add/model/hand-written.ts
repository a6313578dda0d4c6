// Removes the hand-written tests from a model's suite.
import { applyEdits, lineEnd, lineStart, type Edit } from '../../../support/edit/text.ts'
import { unlessInvalid } from '../../../support/problem.ts'
import { mentions } from '../../../engine/code/code.ts'
import {
  betweenMarkers,
  findRegions,
  handWrittenIn,
  listNameOf,
  partNumberOf,
  type Region,
  type Regions,
} from '../../../engine/markers.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { loadSuiteFacts } from '../../../engine/target.ts'
import { loopsIn } from '../../../reader/model.ts'
import { createSuiteReader } from '../../../reader/suite.ts'
import type { SourceSpan } from '../../../reader/terms.ts'
import type { Model } from './exercises.ts'
import { wordsIn, type Conventions } from './conventions.ts'

/**
 * The model with one generated region of tests and no hand-written tests. Returns `undefined` if
 * those tests cannot be removed safely.
 */
export async function withoutHandWrittenTests(
  { target }: Workspace,
  model: Model,
  conventions: Conventions,
): Promise<Model | undefined> {
  const [path] = model.paths.test
  const text = model.texts.get(path)!
  const facts = await loadSuiteFacts(target)
  if (!facts) return mergeRegions(model, model.regions)
  const read = await createSuiteReader(facts, path)
  const suite = unlessInvalid(() => read(text))
  const isGenerated = betweenMarkers(text, target.comment)
  if (!suite?.tests[0] || !loopsIn(suite.root).every(isGenerated)) return undefined
  // In a track that skips tests, only the first test shows how an unskipped test is written.
  const hasSkips = !target.reader || (target.reader.skip ?? target.reader.skip_rest) !== undefined
  if (hasSkips && !isGenerated(suite.tests[0])) return undefined
  const handWritten = suite.tests.filter((test) => !isGenerated(test))
  if (handWritten.length === 0) return mergeRegions(model, model.regions)

  const sharesLine = ({ start, end }: SourceSpan): boolean =>
    /[^\s,;]/.test(text.slice(lineStart(text, start), start) + text.slice(end, lineEnd(text, end)))
  // If a test starts differently from the generated tests, the reader may have found only part of
  // it.
  const openingOf = ({ start }: SourceSpan): string => /^(?:\w+|\S)/.exec(text.slice(start))![0]
  const openings = suite.tests.filter(isGenerated).map(openingOf)
  if (handWritten.some((test) => sharesLine(test) || !openings.includes(openingOf(test))))
    return undefined
  const names = handWritten.flatMap(({ nameNode }) => nameNode?.text ?? [])
  const entries = [...text.matchAll(/^.+$/gm)]
    .map(({ 0: line, index: start }) => ({ line, start, end: start + line.length }))
    .filter((entry) => !isGenerated(entry))
    .filter(({ line }) => wordsIn(line).some((word) => names.some((name) => word.endsWith(name))))
  const removals = [...handWritten, ...entries].map(({ start, end }): Edit => ({
    start: text.slice(0, lineStart(text, start)).trimEnd().length,
    end: lineEnd(text, end),
    text: '',
  }))
  const file = { path, text: applyEdits(text, removals), encoding: 'utf-8' as const }
  const regions = unlessInvalid(() => findRegions(file, target.comment))
  if (!regions) return undefined
  // A helper that only the removed tests used would now be unused, which some compilers reject.
  const handWrittenCode = handWritten.map(({ start, end }) => text.slice(start, end)).join('\n')
  const isLeftOver = (word: string): boolean =>
    mentions(handWrittenCode, word) &&
    !mentions(model.generator.code, word) &&
    !conventions.isCommon(word, model.slug)
  return wordsIn(handWrittenIn(regions)).some(isLeftOver) ? undefined : mergeRegions(model, regions)
}

/**
 * Drops each region that only continues the previous one. Returns `undefined` if the suite still
 * has several parts.
 */
function mergeRegions(model: Model, { all, below }: Regions): Model | undefined {
  const continues = (region: Region, index: number): boolean =>
    index > 0 && !region.above.trim() && !listNameOf(region) === !listNameOf(all[index - 1]!)
  const kept = all.filter((region, index) => !continues(region, index))
  const isOne = kept.every((region) => (partNumberOf(region) ?? 1) === 1)
  return isOne ? { ...model, regions: { all: kept, below } } : undefined
}

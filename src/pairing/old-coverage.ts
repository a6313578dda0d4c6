// Decides which cases an earlier version of a suite did not test, for `impact`. Wrongly calling a
// case new would excuse a broken solution, so any sign of earlier coverage counts.
import { escapeRegExp } from '../support/source-text.ts'
import type { Case } from '../track/cases/case.ts'
import { leavesOf } from '../engine/code/marked-value.ts'
import { betweenMarkers, findRegions, generatedSpans, hasMarker } from '../engine/markers.ts'
import { loadSuiteFacts, type Target } from '../engine/target.ts'
import { codeKeyOfTest } from '../reader/identity.ts'
import { loopsIn, type ReadSuite, type ReadTest } from '../reader/model.ts'
import { createSuiteReader } from '../reader/suite.ts'
import type { SourceSpan } from '../reader/terms.ts'
import { pairTests } from './pairing.ts'

export interface SuiteTexts {
  old: string
  now: string
  /** The old suite's other test files, and the helpers and data that have changed since. */
  others: readonly string[]
}

export interface OldCoverage {
  /** Whether the old suite's hand-written code may have tested a case. */
  mayCover(item: Case): boolean
  /** Whether the old suite's tests could be read individually and paired with cases. */
  isRead: boolean
  /** Whether every old test still exists, and none of them loops over a table. */
  isKept: boolean
}

/** Code with a loop can compute its cases, or read them from anywhere. */
const LOOP =
  /\b(?:for|for_?each|while|loop|each(?:_\w+)?|range\w*|upto|times|doseq|dolist)\b|\.(?:map|every|all\?) ?(?:[({]|do\b)|\w ?\.\.=? ?\w/i
/** Some frameworks name a data provider in a comment. */
const PROVIDER =
  /data_?provider|parametri[sz]e|parameterized|test_?with\b|testfactory|\brstest|\bsubtests?\b/i

/** `cases` are the cases that have generated tests in the current suite, in the same order. */
export async function oldCoverage(
  target: Target,
  file: string,
  texts: SuiteTexts,
  cases: readonly Case[],
): Promise<OldCoverage> {
  const { comment } = target
  const facts = await loadSuiteFacts(target)
  const read = facts && (await createSuiteReader(facts, file))
  const [old, now] = [read?.(texts.old), read?.(texts.now)]
  const generated = now?.tests.filter(betweenMarkers(texts.now, comment)).map(codeKeyOfTest) ?? []
  const present = new Set(now?.tests.map(codeKeyOfTest))
  const before = new Set(old?.tests.map(codeKeyOfTest))

  // A generated test covers exactly one case. Any other code may cover any case.
  const isGenerated = betweenMarkers(texts.old, comment)
  const tests =
    old?.tests.filter((test) => !isGenerated(test) && !generated.includes(codeKeyOfTest(test))) ??
    []
  const regions = findRegions({ path: file, text: texts.old, encoding: 'utf-8' }, comment)
  const spans = [...(regions ? generatedSpans(regions) : []), ...(old?.tests ?? [])]
  const support = [removeSpans(texts.old, spans), ...texts.others]
  const hasTable =
    (old !== undefined && loopsIn(old.root).some((loop) => !isGenerated(loop))) ||
    [...support, ...tests.map((test) => bodyOf(test, texts.old))].some((text) =>
      hasLoop(text, comment),
    )

  const same = cases.filter((_, index) => before.has(generated[index]!))
  const remaining = cases.filter((item) => !same.includes(item))
  const paired = new Map(
    old && pairTests(old, tests, remaining).map(({ test, item }) => [test, item]),
  )
  const hasLostTest = tests.some((test) => !present.has(codeKeyOfTest(test)) && !paired.has(test))
  const pieces = [
    ...support.map((text) => wordsOf(withoutComments(text, comment))),
    ...tests.map((test) => unexplainedWords(test, old!, paired.get(test))),
  ]
  const isMentioned = ({ input }: Case): boolean => {
    const wanted = leavesOf(input).flatMap(wordsOf)
    if (wanted.length === 0) return tests.length > 0
    return pieces.some((words) => wanted.every((word) => words.includes(word)))
  }
  const lines = new Set(texts.now.split('\n').map((line) => line.trim()))
  return {
    mayCover: (item) =>
      hasTable || hasLostTest || [...same, ...paired.values()].includes(item) || isMentioned(item),
    isRead: old !== undefined && hasMarker(texts.now, comment) && generated.length >= cases.length,
    isKept:
      !hasTable &&
      (old
        ? [...before].every((code) => present.has(code))
        : texts.old.split('\n').every((line) => lines.has(line.trim()))),
  }
}

function removeSpans(text: string, spans: readonly SourceSpan[]): string {
  let [rest, from] = ['', 0]
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    rest += `${text.slice(from, Math.max(from, start))}\n`
    from = Math.max(from, end)
  }
  return rest + text.slice(from)
}

/** A test's text without its title, because a title can contain any word. */
function bodyOf({ start, end, titleNode }: ReadTest, text: string): string {
  return removeSpans(text.slice(start, end), [
    { start: Math.max(titleNode.start - start, 0), end: titleNode.end - start },
  ])
}

function hasLoop(text: string, comment: string): boolean {
  return PROVIDER.test(text) || LOOP.test(text.replace(stringsAndComments(comment), ' '))
}

function withoutComments(text: string, comment: string): string {
  return text.replace(stringsAndComments(comment), (_, string?: string) => string ?? ' ')
}

function stringsAndComments(comment: string): RegExp {
  const strings = /("""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/.source
  return new RegExp(`${strings}|(?<!\\S)(?:${escapeRegExp(comment)}(?!\\[).*|/\\*[^]*?\\*/)`, 'g')
}

/** The words in a test that do not come from the data of its own case. */
function unexplainedWords(test: ReadTest, { text }: ReadSuite, item: Case | undefined): string[] {
  const words = wordsOf(bodyOf(test, text))
  for (const word of item ? leavesOf([item.input, item.expected]).flatMap(wordsOf) : [])
    if (words.includes(word)) words.splice(words.indexOf(word), 1)
  return words
}

/** Splits text into words and numbers, ignoring quotes, escapes and digit separators. */
function wordsOf(text: string): string[] {
  const plain = text.replace(/\\[nrt]/g, ' ').replace(/(?<=\d)_(?=\d)/g, '')
  return plain.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? []
}

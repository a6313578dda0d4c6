// Learns how a test and a group start, by trying the patterns that the suites suggest.
import { groupBy, memoize, sampleEvenly } from '../../../support/collections.ts'
import { lineStart } from '../../../support/edit/text.ts'
import { isError } from '../../../support/values.ts'
import { lettersOf } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { ReaderSettings } from '../../../track/language.ts'
import { leavesOf } from '../../../engine/code/marked-value.ts'
import { lineAt, parentOf } from '../../../reader/generic/lines.ts'
import { findTestExtents, titleOfExtent } from '../../../reader/generic/suite.ts'
import { casesTitled, generalize, patternsAt } from './patterns.ts'
import { countVotes, type OutlinedSuite, type TokenizedSuite, type SuiteSource } from './samples.ts'

const [MOST_CANDIDATES, MOST_PATTERNS] = [20, 8]
/** A new pattern must improve the score of the chosen patterns by this share. */
const LEAST_GAIN = 0.004
/** A pattern is tried on at most this many of the suites that suggested it. */
const MOST_TRIED = 12
const AFFIXED_NAME = /(?:test[_-]?)?(?:\{\{number\}\}_)?\{\{name\}\}(?:[_-]?test_?)?/i

/** A pattern, and how much it improves the score. */
interface Gain {
  pattern: string
  gain: number
}

/** The share of a case's values that appear in a test, comparing only letters and digits. */
function shareOfData(code: string, { input, expected }: Case): number {
  const leaves = [...leavesOf(input), ...(isError(expected) ? [] : leavesOf(expected))]
    .slice(0, 12)
    .map(lettersOf)
    .filter((leaf) => !['', 'true', 'false', 'null'].includes(leaf))
  return leaves.length === 0
    ? 0.5
    : leaves.filter((leaf) => code.includes(leaf)).length / leaves.length
}

/** Finds the tests with these settings, and pairs each with the case that its title names. */
export function titledTests(
  sample: TokenizedSuite,
  settings: ReaderSettings,
): OutlinedSuite['tests'] {
  const { text, lines } = sample
  return findTestExtents(text, lines, settings).tests.map((test) => {
    const { span } = test.anchor
    const code = lettersOf(text.slice(test.start, span.start) + text.slice(span.end, test.end))
    const shares = casesTitled(sample, titleOfExtent(text, test)).map((item) => ({
      item,
      share: shareOfData(code, item),
    }))
    return { test, share: 0, ...shares.sort((a, b) => b.share - a.share)[0] }
  })
}

/** Prefers a title to a name, a pattern without a gap to one with a gap, and a longer pattern. */
function weightOf(pattern: string): number {
  const weight = pattern.includes(' ... ') ? 0.85 : pattern.includes('{{name}}') ? 0.93 : 1
  return weight + Math.min(pattern.length, 40) / 4000
}

/**
 * The best pattern, or its variant with a prefix or suffix that most names have, such as `test_`. A
 * framework may run only the tests with that affix, so new names need it too.
 */
function withAffix(gains: readonly Gain[]): Gain {
  const best = gains[0]!
  const isNarrower = ({ pattern, gain }: Gain): boolean =>
    pattern !== best.pattern &&
    pattern.replace(AFFIXED_NAME, '{{name}}') === best.pattern &&
    gain * 2 > best.gain
  return gains.find(isNarrower) ?? best
}

/**
 * Finds the `prose` setting: prefixes of lines that have an unquoted description but are not
 * comments.
 */
export function deriveProse(
  sources: readonly SuiteSource[],
  { comment = '\0' }: Pick<ReaderSettings, 'comment'>,
): string[] {
  const starts = countVotes(sources, ({ text, cases }) =>
    cases.flatMap(({ description }) => {
      const at = description.includes(' ') ? text.indexOf(description) : -1
      const start = at < 0 ? '' : text.slice(lineStart(text, at), at).trim()
      return /^[^"'`\d]*\p{L}[^"'`\d]*[(:]$/u.test(start) &&
        !start.includes(comment) &&
        !/[/*#]/.test(start)
        ? start
        : []
    }),
  )
  return starts.flatMap(([start, count]) => (count * 3 > sources.length ? start : []))
}

/** Chooses patterns greedily: each round adds the pattern that finds the most additional tests. */
export function deriveTests(
  samples: readonly TokenizedSuite[],
  settings: ReaderSettings,
): string[] {
  const shown = new Map(
    samples.map((sample) => [
      sample,
      new Set(
        sample.lines.flatMap((line) =>
          line.tokens.flatMap((token) =>
            token.text.length >= 4 &&
            (token.kind !== 'word' || /[_-]|.[A-Z]/.test(token.text)) &&
            token.text.length < 300
              ? patternsAt(sample, line, token).flatMap((some) => some ?? [])
              : [],
          ),
        ),
      ),
    ]),
  )
  const least = samples.length > 5 ? 2 : 1
  let candidates = countVotes(samples, (sample) => shown.get(sample)!)
    .filter(([, count]) => count >= least)
    .slice(0, MOST_CANDIDATES)
    .map(([pattern]) => pattern)
  // If two patterns find the same tests, the better one covers more of each test and has fewer
  // false matches.
  const scoreOf = (sample: TokenizedSuite, tests: string[]): number =>
    groupBy(titledTests(sample, { ...settings, tests }), ({ item }) => item).reduce((sum, same) => {
      const { test, item, share } = same.sort((a, b) => b.share - a.share)[0]!
      const size = (test.end - test.start) / sample.text.length
      return sum + (item ? share + size / 5 : 0) - same.length / 50
    }, 0)
  const chosen: string[] = []
  let [total, current] = [0, memoize((sample: TokenizedSuite) => scoreOf(sample, []))]
  while (chosen.length < MOST_PATTERNS) {
    const gains = candidates
      .map((pattern) => {
        const all = samples.filter((sample) => shown.get(sample)!.has(pattern))
        const some = sampleEvenly(all, MOST_TRIED)
        const gain =
          (all.length / some.length) *
          some.reduce(
            (sum, sample) => sum + scoreOf(sample, [...chosen, pattern]) - current(sample),
            0,
          )
        return { pattern, gain: gain * weightOf(pattern) }
      })
      .filter(({ gain }) => gain > Math.max(total * LEAST_GAIN, 0.3))
      .sort((a, b) => b.gain - a.gain)
    if (gains.length === 0) break
    const best = withAffix(gains)
    chosen.push(best.pattern)
    candidates = gains.flatMap(({ pattern }) => (pattern === best.pattern ? [] : pattern))
    total += best.gain
    current = memoize((sample: TokenizedSuite) => scoreOf(sample, chosen))
  }
  return chosen
}

/**
 * Finds the patterns for groups. A group starts at a line with a string and several tests under it.
 */
export function deriveGroups(
  samples: readonly OutlinedSuite[],
  settings: ReaderSettings,
): string[] {
  const found = countVotes(samples, (sample) => {
    const { lines } = sample
    const parents = sample.tests.map(({ test: { start } }) => parentOf(lines, lineAt(lines, start)))
    return parents.flatMap((line, index) => {
      const at = line?.code.findIndex(({ quoting }) => quoting) ?? -1
      if (at < 1 || at > 3 || parents.indexOf(line) === index) return []
      const pattern = generalize(sample, line!.code.slice(0, at), line!.code[at]!.start)
      return pattern === undefined ? [] : `${pattern.replace(/^\[ ?/, '')}{{title}}`
    })
  })
  return found
    .filter(([pattern, count]) => count > samples.length / 30 && !settings.tests?.includes(pattern))
    .slice(0, 3)
    .map(([pattern]) => pattern)
}

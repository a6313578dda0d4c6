// Learns how booleans, null, negative numbers, lists and maps are spelled, by comparing tests with
// their cases.
import { mostCommon, sampleEvenly } from '../../../support/collections.ts'
import { escapeRegExp } from '../../../support/source-text.ts'
import { isObject } from '../../../support/values.ts'
import type { Case } from '../../../track/cases/case.ts'
import type {
  ListSyntaxSettings,
  MapSyntaxSettings,
  ReaderSettings,
} from '../../../track/language.ts'
import { isCode } from '../../../engine/tokens/tokenize.ts'
import { readCode } from '../../../reader/generic/suite.ts'
import { termsIn, type CodeTerm } from '../../../reader/terms.ts'
import { countVotes, type OutlinedSuite } from './samples.ts'

/** If the tests use two spellings about equally often, the earlier one in this list wins. */
const BOOLEANS =
  'Bool.True/Bool.False Bool.true/Bool.false .true./.false. $true/$false v:true/v:false abap_true/abap_false #t/#f true/false True/False TRUE/FALSE YES/NO t/f t/nil T/NIL'
const NULLS =
  '$null v:null null NULL Null nil Nil NIL None NONE none Nothing nothing undef undefined nullptr'
const NEGATIVES = ['(-1)', '~1', '(~1)', '_1', '¯1']

/** How many tests of each suite are examined. A third as many are used for lists and maps. */
const MOST_TESTS = 15

interface Example {
  item: Case
  /** The test's text. `code` is the same text without strings and comments. */
  text: string
  code: string
  /** Every value of the case, at any depth. */
  values: unknown[]
}

type Literals = Pick<ReaderSettings, 'true' | 'false' | 'null' | 'negative' | 'list' | 'map'>

function valuesIn(value: unknown): unknown[] {
  const parts = Array.isArray(value) || isObject(value) ? Object.values(value) : []
  return [value, ...parts.flatMap(valuesIn)]
}

const has = ({ code }: Example, spelling: string): boolean =>
  code.includes(spelling) &&
  new RegExp(`(?<![\\w.-])${escapeRegExp(spelling)}(?![\\w?-])`).test(code)

export function deriveLiterals(
  samples: readonly OutlinedSuite[],
  settings: ReaderSettings,
): Literals {
  const suites = samples.map((sample) =>
    sampleEvenly(sample.tests, MOST_TESTS).flatMap(
      ({ test: { start, end }, item }): Example | [] => {
        if (!item || end - start > 2000) return []
        const tokens = sample.tokens.filter((token) => token.start >= start && token.end <= end)
        const code = tokens.map((token, index) =>
          isCode(token) && token.kind !== 'string'
            ? sample.text.slice(tokens[index - 1]?.end ?? token.start, token.end)
            : ' ',
        )
        return {
          item,
          text: sample.text.slice(start, end),
          code: code.join(''),
          values: valuesIn([...Object.values(item.input), item.expected]).slice(1),
        }
      },
    ),
  )
  const examples = suites.flat()
  /** The spelling that appears in the tests whose case has the value, and in few other tests. */
  const bestSpelling = (candidates: string[][], values: readonly unknown[]): string[] => {
    const scored = candidates.map((spellings) => {
      const counts = spellings.map((spelling, index) => {
        const found = examples.filter((example) => has(example, spelling))
        const right = found.filter((example) => example.values.includes(values[index])).length
        // Allow some other uses: null may mean an error or no result, and an assertion may have a
        // boolean.
        return found.length - right > Math.max(spelling.length > 1 ? examples.length / 8 : 0, right)
          ? 0
          : right
      })
      return { spellings, score: Math.min(...counts) + Math.max(...counts) / 100 }
    })
    const top = Math.max(...scored.map(({ score }) => score))
    return scored.find(({ score }) => score > 0 && score >= top * 0.9)?.spellings ?? []
  }
  const [yes, no] = bestSpelling(
    BOOLEANS.split(' ').map((pair) => pair.split('/')),
    [true, false],
  )
  const [nothing] = bestSpelling(
    NULLS.split(' ').map((word) => [word]),
    [null],
  )
  const [[negative, count = 0] = []] = countVotes(suites, (some) =>
    some.flatMap(({ values, code }) =>
      values.flatMap((value) =>
        typeof value === 'number' && value < 0
          ? NEGATIVES.filter((form) => code.includes(` ${form.replace('1', String(-value))}`))
          : [],
      ),
    ),
  )
  const scalars = {
    true: yes,
    false: no,
    null: nothing,
    negative: count > samples.length / 40 ? negative : undefined,
  }
  return { ...scalars, ...deriveCollections(suites, { ...settings, ...scalars }) }
}

/** A pair of brackets in a test, with the name or the punctuation attached to them. */
interface Brackets {
  /** In the format of the settings `open` and `close`. */
  open: string
  close: string
  items: readonly CodeTerm[]
  gapAfter(index: number): string
}

function bracketsIn(text: string, settings: ReaderSettings): Brackets[] {
  const terms = readCode(text, {
    ...settings,
    list: { open: '', separator: ' ', close: '' },
  }).statements.flatMap(termsIn)
  return terms.flatMap((term) => {
    const { children, type } = term
    if (!/^[([{].$/.test(type) || children.length < 4) return []
    const call = terms.find((outer) => outer.type === 'call' && outer.children.at(-1) === term)
    const gapAfter = (index: number): string =>
      text.slice(children[index + 1]!.end, children[index + 2]!.start)
    const [inside, last] = [gapAfter(-1), gapAfter(children.length - 3)].map((gap) =>
      gap === ' ' ? gap : '',
    )
    const whole = text.slice((call ?? term).start, term.start + 1)
    // Braces or square brackets after a type name are a list without that name, but parentheses are
    // not.
    const open = call && type !== '()' && /\w/.test(whole) ? type[0]! : whole
    return { open: open + inside, close: last + type[1]!, items: children.slice(1, -1), gapAfter }
  })
}

function deriveCollections(
  suites: readonly Example[][],
  settings: ReaderSettings,
): Pick<Literals, 'list' | 'map'> {
  const textOf = ({ value, node }: CodeTerm): string =>
    value && 'text' in value ? value.text : node.text
  const separatorOf = (gap: string): string =>
    gap.replace(/\s*\n\s*/, gap.trim() ? '' : ' ').replace(/^\s*([,;])\s*$/, '$1 ')
  const found = suites.map((examples) => {
    const [lists, maps, wraps]: [ListSyntaxSettings[], MapSyntaxSettings[], boolean[]] = [
      [],
      [],
      [],
    ]
    for (const { text, values } of sampleEvenly(examples, MOST_TESTS / 3)) {
      const flat = new Set(
        values
          .filter(Array.isArray)
          .map((list) => list.map((item) => (isObject(item) ? '' : String(item))).join('\n')),
      )
      const entries = values
        .filter(isObject)
        .flatMap(Object.entries)
        .map(([key, value]) => `${key}\n${isObject(value) ? '' : String(value)}`)
      for (const { open, close, items, gapAfter } of bracketsIn(text, settings)) {
        const separator = separatorOf(gapAfter(0))
        if (flat.has(items.map(textOf).join('\n'))) {
          lists.push({ open, separator, close })
          const [first, last] = [gapAfter(-1), gapAfter(items.length - 1)]
          if (first.includes('\n') && last.includes('\n') && /^[,;]?\n/.test(gapAfter(0)))
            wraps.push(last.trim() !== '')
          continue
        }
        const pairs = separator.trim()
          ? items.map(({ children }) => [children[0], children.at(-1)])
          : items.flatMap((item, index) => (index % 2 ? [] : [[item, items[index + 1]]]))
        if (
          !pairs.every(
            ([key, value]) =>
              key &&
              value &&
              key.children.length === 0 &&
              entries.includes(`${textOf(key)}\n${textOf(value)}`),
          )
        )
          continue
        const [key, value] = pairs[0] as [CodeTerm, CodeTerm]
        const pair = text.slice(key.end, value.start)
        maps.push({ open, pair, separator, close, bare_keys: key.type === 'word' || undefined })
      }
    }
    return { lists, maps, wraps }
  })
  /** The most common form, if enough of the exercises with such values use it. */
  const mostCommonForm = <Form>(
    formsOf: (some: (typeof found)[number]) => Form[],
  ): Form | undefined => {
    const voters = found.filter((some) => formsOf(some).length > 0)
    const [[form, count = 0] = []] = countVotes(voters, (some) =>
      formsOf(some).map((one) => JSON.stringify(one)),
    )
    const least = Math.max(voters.length * 0.35, Math.min(suites.length / 30, 3))
    return form !== undefined && count >= least ? (JSON.parse(form) as Form) : undefined
  }
  const list = mostCommonForm(({ lists }) => lists)
  const wraps = found.flatMap(({ lists, wraps }) =>
    lists.some(({ open }) => open.trim() === list?.open.trim()) ? wraps.slice(0, 1) : [],
  )
  const trailing = mostCommon(wraps.map(String)) === 'true'
  return {
    list:
      list && wraps.length > suites.length / 40
        ? { ...list, wrap: true, trailing_separator: trailing || undefined }
        : list,
    map: mostCommonForm(({ maps }) => maps),
  }
}

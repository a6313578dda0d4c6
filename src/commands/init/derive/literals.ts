// Learns how booleans, null, negative numbers, lists and maps are spelled, from tests beside their cases.
import { commonest, spread } from '../../../support/collections.ts'
import { escapeRegExp } from '../../../support/source-text.ts'
import { isObject } from '../../../support/values.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { ListSettings, MapSettings, ReaderSettings } from '../../../track/language.ts'
import { isCode } from '../../../engine/tokens/tokenize.ts'
import { readCode } from '../../../reader/generic/suite.ts'
import { termsIn, type Term } from '../../../reader/terms.ts'
import { votes, type Outlined } from './samples.ts'

/** Of two that the tests have equally often, the earlier is taken. */
const BOOLEANS =
  'Bool.True/Bool.False Bool.true/Bool.false .true./.false. $true/$false v:true/v:false abap_true/abap_false #t/#f true/false True/False TRUE/FALSE YES/NO t/f t/nil T/NIL'
const NULLS =
  '$null v:null null NULL Null nil Nil NIL None NONE none Nothing nothing undef undefined nullptr'
const NEGATIVES = ['(-1)', '~1', '(~1)', '_1', '¯1']

/** Of each suite, this many tests are looked at, and a third of those for lists and maps. */
const MOST_TESTS = 15

interface Example {
  item: Case
  /** The test's text, and the same without its strings and comments. */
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

export function deriveLiterals(samples: readonly Outlined[], settings: ReaderSettings): Literals {
  const suites = samples.map((sample) =>
    spread(sample.tests, MOST_TESTS).flatMap(({ test: { start, end }, item }): Example | [] => {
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
    }),
  )
  const examples = suites.flat()
  /** The spelling that the tests have where the data has the value, and hardly anywhere else. */
  const best = (candidates: string[][], values: readonly unknown[]): string[] => {
    const scored = candidates.map((spellings) => {
      const counts = spellings.map((spelling, index) => {
        const found = examples.filter((example) => has(example, spelling))
        const right = found.filter((example) => example.values.includes(values[index])).length
        // Null also stands for an error or for no result, and a boolean in a test's own words.
        return found.length - right > Math.max(spelling.length > 1 ? examples.length / 8 : 0, right)
          ? 0
          : right
      })
      return { spellings, score: Math.min(...counts) + Math.max(...counts) / 100 }
    })
    const top = Math.max(...scored.map(({ score }) => score))
    return scored.find(({ score }) => score > 0 && score >= top * 0.9)?.spellings ?? []
  }
  const [yes, no] = best(
    BOOLEANS.split(' ').map((pair) => pair.split('/')),
    [true, false],
  )
  const [nothing] = best(
    NULLS.split(' ').map((word) => [word]),
    [null],
  )
  const [[negative, count = 0] = []] = votes(suites, (some) =>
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

/** Brackets in a test, with the name or the signs that touch them. */
interface Brackets {
  /** As the settings `open` and `close` would have them. */
  opens: string[]
  close: string
  items: readonly Term[]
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
    // Braces or square brackets after a type's name are a list by themselves, but parentheses are not.
    const opens = call && type !== '()' && /\w/.test(whole) ? [type[0]!] : [whole]
    return {
      opens: opens.map((open) => open + inside),
      close: last + type[1]!,
      items: children.slice(1, -1),
      gapAfter,
    }
  })
}

function deriveCollections(
  suites: readonly Example[][],
  settings: ReaderSettings,
): Pick<Literals, 'list' | 'map'> {
  const textOf = ({ value, node }: Term): string =>
    value && 'text' in value ? value.text : node.text
  const separatorOf = (gap: string): string =>
    gap.replace(/\s*\n\s*/, gap.trim() ? '' : ' ').replace(/^\s*([,;])\s*$/, '$1 ')
  const found = suites.map((examples) => {
    const [lists, maps, wraps]: [ListSettings[], MapSettings[], boolean[]] = [[], [], []]
    for (const { text, values } of spread(examples, MOST_TESTS / 3)) {
      const flat = new Set(
        values
          .filter(Array.isArray)
          .map((list) => list.map((item) => (isObject(item) ? '' : String(item))).join('\n')),
      )
      const entries = values
        .filter(isObject)
        .flatMap(Object.entries)
        .map(([key, value]) => `${key}\n${isObject(value) ? '' : String(value)}`)
      for (const { opens, close, items, gapAfter } of bracketsIn(text, settings)) {
        const separator = separatorOf(gapAfter(0))
        if (flat.has(items.map(textOf).join('\n'))) {
          lists.push(...opens.map((open) => ({ open, separator, close })))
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
        const [key, value] = pairs[0] as [Term, Term]
        maps.push(
          ...opens.map((open) => ({
            open,
            pair: text.slice(key.end, value.start),
            separator,
            close,
            bare_keys: key.type === 'word' || undefined,
          })),
        )
      }
    }
    return { lists, maps, wraps }
  })
  /** The form that a good share of the exercises with such values have. */
  const usual = <Form>(formsOf: (some: (typeof found)[number]) => Form[]): Form | undefined => {
    const voters = found.filter((some) => formsOf(some).length > 0)
    const [[form, count = 0] = []] = votes(voters, (some) =>
      formsOf(some).map((one) => JSON.stringify(one)),
    )
    const least = Math.max(voters.length * 0.35, Math.min(suites.length / 30, 3))
    return form !== undefined && count >= least ? (JSON.parse(form) as Form) : undefined
  }
  const list = usual(({ lists }) => lists)
  const wraps = found.flatMap(({ lists, wraps }) =>
    lists.some(({ open }) => open.trim() === list?.open.trim()) ? wraps.slice(0, 1) : [],
  )
  const trailing = commonest(wraps.map(String)) === 'true'
  return {
    list:
      list && wraps.length > suites.length / 40
        ? { ...list, wrap: true, trailing_separator: trailing || undefined }
        : list,
    map: usual(({ maps }) => maps),
  }
}

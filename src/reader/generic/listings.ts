// The generic reader's last step: finds the lines that register the tests by name, or count them.
import { groupBy } from '../../support/collections.ts'
import { lineEnd } from '../../support/edit/text.ts'
import type { Listing, ReadTest } from '../model.ts'
import type { SourceSpan } from '../terms.ts'
import type { Line } from './lines.ts'

const COUNT = /plan|count|tests|total|1\.\./i

/** `words` maps each test to its full identifier. `unlisted` are the tests that a listing omits. */
export function findListings(
  text: string,
  lines: readonly Line[],
  tests: readonly ReadTest[],
  words: ReadonlyMap<ReadTest, string>,
): { listings: Listing[]; unlisted: Set<ReadTest> } {
  const outside = lines.filter(
    ({ code }) =>
      code.length > 0 &&
      !tests.some(({ start, end }) => start < code.at(-1)!.end && end > code[0]!.start),
  )
  const spanOf = ({ start, tokens }: Line): SourceSpan => ({
    start,
    end: lineEnd(text, tokens.at(-1)!.end),
  })
  const textOf = (line: Line): string => text.slice(line.tokens[0]!.start, line.tokens.at(-1)!.end)
  const owners = new Map([...words].map(([test, word]) => [word, test]))
  const mentions = outside.flatMap((line) =>
    [...new Set(line.code.flatMap((token) => owners.get(token.text) ?? []))].map((test) => {
      const [word, name] = [words.get(test)!, test.nameNode!.text]
      const at = word.lastIndexOf(name)
      const placeholder = `${word.slice(0, at)}{{name}}${word.slice(at + name.length)}`
      return { test, line, form: textOf(line).replaceAll(word, () => placeholder) }
    }),
  )
  // A line with an unmatched bracket cannot be repeated or removed on its own.
  const whole = mentions.filter(({ line: { code } }) =>
    code.every(({ partner }) => !partner || code.includes(partner)),
  )
  const listings = groupBy(whole, ({ form, line }) => `${line.indent} ${form}`)
    .filter(({ length }) => length * 2 > words.size)
    .map((same): Listing => {
      const once = groupBy(same, ({ test }) => test).filter(({ length }) => length === 1)
      return {
        form: same[0]!.form,
        lines: new Map(once.map(([one]) => [one!.test, spanOf(one!.line)])),
      }
    })
  // If tests are registered in a way that cannot be generated, a new test would never run.
  const isRegistered = new Set(mentions.map(({ test }) => test)).size * 2 > tests.length
  const unlisted = tests.filter(
    (test) =>
      (isRegistered &&
        (listings.length === 0 ||
          mentions.filter((mention) => mention.test === test).length !== listings.length)) ||
      listings.some((listing) => !listing.lines.has(test)),
  )

  const counts = outside.flatMap((line): Listing | [] => {
    const number = line.code.findLast(({ kind }) => kind === 'number')
    if (number?.text !== String(tests.length) || !COUNT.test(textOf(line)) || line.code.length > 8)
      return []
    const [before, after] = [line.tokens[0]!.start, line.tokens.at(-1)!.end]
    const form = `${text.slice(before, number.start)}{{count}}${text.slice(number.end, after)}`
    return { form, lines: new Map(), count: spanOf(line) }
  })
  const isPlan = counts.length === 1 && (tests.length > 3 || /plan/i.test(counts[0]!.form))
  return { listings: [...listings, ...(isPlan ? counts : [])], unlisted: new Set(unlisted) }
}

import { supersededIn, type Case } from '../../track/cases/case.ts'
import type { NameRules } from '../code/syntax.ts'

// Chooses the words of a test's name, in snake_case, for targets that cannot nest tests.

const ARTICLES = /(?<=_)(?:a|an|the)_(?=.)/g

/**
 * The words are a case's groups and description. With `rules`, a name that is too long first loses
 * its outer groups, then its articles.
 */
export function createNameWords(known: readonly Case[], rules?: NameRules): (item: Case) => string {
  const wordsOf = ({ groups, description }: Case, dropped = 0): string =>
    identifierOf([...groups.slice(dropped), description].join(' '), rules?.anyScript) || 'case'
  if (!rules) return wordsOf

  const superseded = supersededIn(known)
  const live = known.filter(({ uuid }) => !superseded.has(uuid ?? ''))
  const fits = (words: string): boolean => widthOf(words) <= rules.maxLength
  const drops = new Map<string, number>()
  /**
   * The number of outer groups to leave out. It is the same for all tests of a group, so that their
   * names look alike.
   */
  const droppedIn = (item: Case): number => {
    const key = JSON.stringify(item.groups)
    if (drops.has(key)) return drops.get(key)!
    const isSibling = ({ groups }: Case): boolean => JSON.stringify(groups) === key
    const [siblings, others] = [
      [item, ...live.filter(isSibling)],
      live.filter((other) => !isSibling(other)),
    ]
    const isAmbiguous = (dropped: number): boolean => {
      const taken = new Set(
        others.map((other) => wordsOf(other, Math.min(dropped, other.groups.length))),
      )
      return siblings.some((sibling) => taken.has(wordsOf(sibling, dropped)))
    }
    const allFit = (dropped: number): boolean =>
      siblings.every((sibling) => fits(wordsOf(sibling, dropped)))
    let dropped = 0
    while (dropped < item.groups.length && !allFit(dropped) && !isAmbiguous(dropped + 1)) dropped++
    drops.set(key, dropped)
    return dropped
  }
  return (item) => {
    const usual = wordsOf(item, droppedIn(item))
    if (fits(usual)) return usual
    const sameDescription = live.filter(
      ({ description, groups }) =>
        description === item.description && String(groups) !== String(item.groups),
    )
    // The property can replace the groups in telling apart cases that have the same description.
    const groups = sameDescription.length > 0 ? [item.property] : []
    const isClear = sameDescription.every(({ property }) => property !== item.property)
    const choices = isClear ? [usual, wordsOf({ ...item, groups })] : [usual]
    const shorter = choices.flatMap((words) => [words, words.replace(ARTICLES, '')])
    return shorter.find(fits) ?? shorter.at(-1)!
  }
}

/**
 * Removes words from the middle, because a description starts with its subject and ends with its
 * outcome.
 */
export function cutWords(words: string, width: number): string {
  if (widthOf(words) <= width) return words
  const chars = [...words]
  const tail = wholeWords(chars.toReversed(), Math.floor(width / 2))
    .toReversed()
    .join('')
  return `${wholeWords(chars, width - widthOf(tail) - 2).join('')}__${tail}`
}

/** The first characters that fit, up to the end of a word if there is one. */
function wholeWords(chars: readonly string[], width: number): string[] {
  const taken = chars.slice(0, width + 1)
  while (widthOf(taken.join('')) > width + 1) taken.pop()
  const end = taken.lastIndexOf('_')
  return taken.slice(0, end > 0 ? end : -1)
}

/** Formatters give two columns to each letter of the East Asian scripts. */
function widthOf(words: string): number {
  return words.replace(/[\p{sc=Han}\p{sc=Hangul}\p{scx=Hira}\p{scx=Kana}]/gu, '__').length
}

function identifierOf(text: string, anyScript = false): string {
  // Most descriptions are plain lower-case words, which need none of the steps below.
  if (/^[a-z0-9]+(?: [a-z0-9]+)*$/.test(text)) return text.replaceAll(' ', '_')
  return text
    .normalize('NFKD')
    .replace(anyScript ? /(?<=^|[^\p{L}\p{M}]|\p{sc=Latin})\p{M}+|['’]/gu : /[\p{M}'’]/gu, '')
    .replace(/(?<![\w)-])-(?=\d)/g, 'minus ')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .normalize()
    .replace(anyScript ? /\P{XID_Continue}+|_+/gu : /[^a-z0-9]+/g, '_')
    .replace(/_+/g, '_')
    .replace(/^_|_$/g, '')
}

import { quote } from '../../support/words.ts'
import { findRepeats, type JsonField } from './field.ts'
import type { Findings } from './findings.ts'

const lowerCase = (name: string): string => name.toLowerCase()

/**
 * Checks `authors` and `contributors`, ignoring letter case as GitHub does. The schema reports
 * exact duplicates, except for contributors when `looseContributors` is set.
 */
export function checkPeople(findings: Findings, owner: JsonField, looseContributors = false): void {
  const authors = owner.get('authors').texts()
  const contributors = owner.get('contributors').texts()

  for (const names of [authors, contributors]) {
    for (const [name, first] of findRepeats(names, lowerCase)) {
      if (name.value === first.value && !(looseContributors && names === contributors)) continue
      const message = `${quote(name.value)} is already in this list, as ${quote(first.value)}.`
      findings.add('repeated-name', name.place(), message, 'Remove one of the two.')
    }
  }
  for (const name of contributors) {
    if (!authors.some(({ value }) => lowerCase(value) === lowerCase(name.value))) continue
    const message = `${quote(name.value)} is both an author and a contributor.`
    findings.add('author-is-contributor', name.place(), message, 'Remove the name from one list.')
  }
}

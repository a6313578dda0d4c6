// Replaces a model's names with the new exercise's names, keeping the case style of each.
import { kebab, titleOf } from '../../../support/words.ts'
import { slugForms, type NameForms } from '../../../track/name-template.ts'
import type { Conventions } from './conventions.ts'
import type { Rename } from './generator.ts'

export interface Renaming {
  old: string
  name: string
  /** If two renamings have the same spelling, the earlier one in the list wins. */
  role: 'slug' | 'function' | 'key' | 'parameter'
}

/** `slug` is the model's slug. Words of the language and its test framework are never replaced. */
export function createRename(
  renamings: readonly Renaming[],
  conventions: Conventions,
  slug: string,
): Rename {
  const withForms = renamings.map((renaming) => ({
    ...renaming,
    from: formsOf(renaming.old, renaming.role),
    to: formsOf(renaming.name, renaming.role),
  }))
  const spellings = [...new Set(withForms.flatMap(({ from }) => Object.values(from)))]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    // A capitalized name may also be part of a camelCase name.
    .map((text) => `${/^[A-Z][a-z]/.test(text) ? '' : '(?<![A-Za-z0-9\\\\%])'}${text}`)
  const pattern = new RegExp(`(?:${spellings.join('|')})(?![a-z0-9]|(?<=[A-Z])[A-Z](?![a-z]))`, 'g')

  return (text) =>
    text.replace(pattern, (found: string, at: number) => {
      const { role, old, from, to } = withForms.find((item) =>
        Object.values(item.from).includes(found),
      )!
      const [before, after] = [text.slice(0, at), text.slice(at + found.length)]
      const word = /\w*$/.exec(before.slice(-80))![0] + found + /^\w*/.exec(after)![0]
      if (before.endsWith('{{') && after.startsWith('}}')) return found
      const isWhole = word === found
      const isName = {
        slug: !conventions.isCommon(word, slug),
        function: isWhole
          ? !conventions.isCommonInStubs(word, slug)
          : conventions.countOthersWith(word, slug) === 0,
        key: isWhole && /^[a-z]/.test(word) && !conventions.isCommon(word, slug),
        parameter: word === old,
      }
      if (!isName[role]) return found

      // A one-word name is spelt the same in several styles.
      const forms = Object.keys(from).filter((form) => from[form] === found)
      const inName = [word.includes('_') && 'snake', conventions.nameStyle, 'snake']
      const preferred = [role === 'slug' && conventions.slugFormAt(before, after, forms), ...inName]
      return to[preferred.find((form) => form && forms.includes(form)) || forms[0]!]!
    })
}

function formsOf(name: string, role: Renaming['role']): NameForms {
  const slug = role === 'slug' ? name : kebab(name.replace(/\d+/g, '-$&')).replace(/-(?=\d)/g, '')
  const forms = slugForms(slug)
  if (role !== 'slug') return forms
  return { ...forms, title: titleOf(slug), words: slug.replaceAll('-', ' ') }
}

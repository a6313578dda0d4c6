// Puts a new exercise's names in the place of its model's, in whatever style each stands.
import { kebab, titleOf } from '../../../support/words.ts'
import { slugForms, type Names } from '../../../track/stencil.ts'
import type { Habits } from './habits.ts'

export interface Renaming {
  old: string
  name: string
  /** Where two have one spelling, the earlier in the list wins. */
  role: 'slug' | 'function' | 'key' | 'parameter'
}

export type Rename = (text: string) => string

/** `slug` is the model's. The words of the language and its framework stay as they are. */
export function createRename(renamings: readonly Renaming[], habits: Habits, slug: string): Rename {
  const spelled = renamings.map((renaming) => ({
    ...renaming,
    from: formsOf(renaming.old, renaming.role),
    to: formsOf(renaming.name, renaming.role),
  }))
  const spellings = [...new Set(spelled.flatMap(({ from }) => Object.values(from)))]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    // A name with a capital may also be a part of a name in camelCase.
    .map((text) => `${/^[A-Z][a-z]/.test(text) ? '' : '(?<![A-Za-z0-9\\\\%])'}${text}`)
  const pattern = new RegExp(`(?:${spellings.join('|')})(?![a-z0-9]|(?<=[A-Z])[A-Z](?![a-z]))`, 'g')

  return (text) =>
    text.replace(pattern, (found: string, at: number) => {
      const { role, old, from, to } = spelled.find((item) =>
        Object.values(item.from).includes(found),
      )!
      const [before, after] = [text.slice(0, at), text.slice(at + found.length)]
      const word = /\w*$/.exec(before.slice(-80))![0] + found + /^\w*/.exec(after)![0]
      if (before.endsWith('{{') && after.startsWith('}}')) return found
      const isWhole = word === found
      const isName = {
        slug: !habits.isCommon(word, slug),
        function: isWhole ? !habits.isCommonInStubs(word, slug) : habits.sharers(word, slug) === 0,
        key: isWhole && /^[a-z]/.test(word) && !habits.isCommon(word, slug),
        parameter: word === old,
      }
      if (!isName[role]) return found

      // A name of one word is spelt alike in several styles.
      const forms = Object.keys(from).filter((form) => from[form] === found)
      const inName = [word.includes('_') && 'snake', habits.nameStyle, 'snake']
      const preferred = [role === 'slug' && habits.slugFormAt(before, after, forms), ...inName]
      return to[preferred.find((form) => form && forms.includes(form)) || forms[0]!]!
    })
}

function formsOf(name: string, role: Renaming['role']): Names {
  const slug = role === 'slug' ? name : kebab(name.replace(/\d+/g, '-$&')).replace(/-(?=\d)/g, '')
  const forms = slugForms(slug)
  if (role !== 'slug') return forms
  return { ...forms, title: titleOf(slug), words: slug.replaceAll('-', ' ') }
}

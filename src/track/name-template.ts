// Turns a text into a template by replacing an exercise's names with placeholders, so that another
// exercise's names can be filled in.

import { escapeRegExp } from '../support/source-text.ts'
import { camel, pascal, snake } from '../support/words.ts'

/** An exercise's name in each form, such as `{ kebab: 'two-fer', snake: 'two_fer' }`. */
export type NameForms = Record<string, string>

/** Literal texts at the even indexes, and keys of `NameForms` at the odd indexes. */
export type NameTemplate = readonly string[]

/**
 * The forms of a slug, the most likely first, since a one-word slug is the same in several forms.
 */
export function slugForms(slug: string): NameForms {
  return {
    kebab: slug,
    snake: snake(slug),
    pascal: pascal(slug),
    camel: camel(slug),
    upper: snake(slug).toUpperCase(),
    joined: slug.replaceAll('-', ''),
  }
}

/** Replaces each name that is a whole word, or a part of a PascalCase name, with a placeholder. */
export function toTemplate(text: string, names: NameForms): NameTemplate {
  const values = Object.values(names)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map((value) => `${/^[A-Z][a-z]/.test(value) ? '' : '(?<![A-Za-z0-9])'}${escapeRegExp(value)}`)
  return text
    .split(new RegExp(`(${values.join('|')})(?![a-z0-9])`))
    .map((part, index) =>
      index % 2 ? Object.keys(names).find((key) => names[key] === part)! : part,
    )
}

export function fillTemplate(template: NameTemplate, names: NameForms): string {
  return template.map((part, index) => (index % 2 ? names[part] : part)).join('')
}

export function formsIn(template: NameTemplate): string[] {
  return template.filter((_, index) => index % 2)
}

/** An exercise's names, and some of its texts to compare with other exercises. */
export interface TextSample {
  names: NameForms
  texts: readonly string[]
}

/** The templates that reproduce a text of at least `least` samples, the most common first. */
export function commonTemplates(samples: readonly TextSample[], least: number): NameTemplate[] {
  const templates = new Map<string, NameTemplate>()
  for (const { names, texts } of samples)
    for (const template of texts.flatMap((text) => [toTemplate(text, names), [text]]))
      templates.set(JSON.stringify(template), template)
  const sets = samples.map(({ names, texts }) => ({ names, texts: new Set(texts) }))
  return [...templates.values()]
    .map((template) => ({
      template,
      fits: sets.filter(({ names, texts }) => texts.has(fillTemplate(template, names))).length,
    }))
    .filter(({ fits }) => fits >= least)
    .sort((a, b) => b.fits - a.fits)
    .map(({ template }) => template)
}

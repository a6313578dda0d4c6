// A text with an exercise's names cut out, so that another exercise's can be put in.

import { camel, pascal, snake } from '../support/words.ts'

/** What differs from one exercise to the next, by the name of its form. */
export type Names = Record<string, string>

/** Texts, and between each two the form of a name. */
export type Stencil = readonly string[]

/** A slug of one word looks the same in several forms; the first is then the likeliest. */
export function slugForms(slug: string): Names {
  return {
    kebab: slug,
    snake: snake(slug),
    pascal: pascal(slug),
    camel: camel(slug),
    upper: snake(slug).toUpperCase(),
    joined: slug.replaceAll('-', ''),
  }
}

/** Cuts out each name that stands as a word, or as a part of a name in PascalCase. */
export function cut(text: string, names: Names): Stencil {
  const values = Object.values(names)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map((value) => {
      const literal = value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
      return `${/^[A-Z][a-z]/.test(value) ? '' : '(?<![A-Za-z0-9])'}${literal}`
    })
  return text
    .split(new RegExp(`(${values.join('|')})(?![a-z0-9])`))
    .map((part, index) =>
      index % 2 ? Object.keys(names).find((key) => names[key] === part)! : part,
    )
}

export function fill(stencil: Stencil, names: Names): string {
  return stencil.map((part, index) => (index % 2 ? names[part] : part)).join('')
}

export function formsIn(stencil: Stencil): string[] {
  return stencil.filter((_, index) => index % 2)
}

/** An exercise's names, and the texts that it has in some place. */
export interface Sample {
  names: Names
  texts: readonly string[]
}

/** The stencils that give a text of at least `least` samples, the commonest first. */
export function commonStencils(samples: readonly Sample[], least: number): Stencil[] {
  const stencils = new Map<string, Stencil>()
  for (const { names, texts } of samples)
    for (const stencil of texts.flatMap((text) => [cut(text, names), [text]]))
      stencils.set(JSON.stringify(stencil), stencil)
  const sets = samples.map(({ names, texts }) => ({ names, texts: new Set(texts) }))
  return [...stencils.values()]
    .map((stencil) => ({
      stencil,
      fits: sets.filter(({ names, texts }) => texts.has(fill(stencil, names))).length,
    }))
    .filter(({ fits }) => fits >= least)
    .sort((a, b) => b.fits - a.fits)
    .map(({ stencil }) => stencil)
}

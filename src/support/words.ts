import { camelCase, kebabCase, pascalCase, snakeCase } from 'change-case'

export const camel = (text: string): string => camelCase(text, { mergeAmbiguousCharacters: true })
export const pascal = (text: string): string => pascalCase(text, { mergeAmbiguousCharacters: true })
export const snake = (text: string): string => snakeCase(text)
export const kebab = (text: string): string => kebabCase(text)

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

/** `two-fer` becomes `Two Fer`. */
export function titleOf(slug: string): string {
  return slug.split('-').map(capitalize).join(' ')
}

/** `1 case`, `2 cases`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`
}

/** Quotes text for a message, escaping it so that it stays on one line. */
export function quote(text: string): string {
  return JSON.stringify(text)
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text)
}

/**
 * A text's letters and digits in lower case. A title and a test name made from it have the same.
 */
export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
}

// A test must declare the checked exceptions of what it calls outside a lambda.
import type { Signatures } from '../../engine/types/model.ts'
import { masked } from './layout.ts'

const THROWING_METHOD = /(\w+)\([^()]*\)\s*throws\s+([\w.,\s]+?)\s*\{/g

/** For each call, as `name(` or `new Name(`, what the solution or the suite's own helpers throw. */
export function checkedExceptions({ types }: Signatures, helpers: string): [string, string[]][] {
  // Only the stub's word counts: the example may declare more.
  const firsts = types.filter((type) => type === types.find(({ name }) => name === type.name))
  const declared = firsts.flatMap(({ name: owner, members }) =>
    members.map(({ name, errors = [] }): [string, string[]] => [
      name === 'new' ? `new ${owner}` : name,
      errors.flatMap(({ type }) => type ?? []),
    ]),
  )
  const own = [...masked(helpers).matchAll(THROWING_METHOD)].map(
    ([, name = '', thrown = '']): [string, string[]] => [name, thrown.split(/\s*,\s*/)],
  )
  return [...declared, ...own].filter(([, thrown]) => thrown.length > 0)
}

/** The `throws` of a test with this body, or nothing. */
export function throwsClause(body: string, exceptions: readonly [string, string[]][]): string {
  const code = masked(body).replace(
    /\b(?:isThrownBy|assertThatThrownBy|assertThrows)\([^;{]*(?:\{[^}]*})?/g,
    '',
  )
  const thrown = exceptions.flatMap(([call, types]) =>
    new RegExp(`\\b${call}(?:<[^()]*>)?\\(`).test(code) ? types : [],
  )
  return thrown.length > 0 ? ` throws ${[...new Set(thrown)].sort().join(', ')}` : ''
}

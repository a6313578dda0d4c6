// A test must declare the checked exceptions of what it calls outside a lambda.
import type { Signature, Signatures } from '../../engine/types/model.ts'
import {
  checkedExceptionsOf,
  lineageOf,
  simpleName,
  thrownBy,
  type JavaClass,
} from './exceptions.ts'
import { maskLiterals } from './layout.ts'

const THROWING_METHOD = /(\w+)\([^()]*\)\s*throws\s+([\w.,\s]+?)\s*\{/g

/**
 * Pairs a pattern for each call (`name` or `new Name`) with the checked exceptions that the call
 * throws. It covers the solution and the suite's helpers.
 */
export function checkedExceptions(
  { functions, types }: Signatures,
  helpers: string,
): [string, string[]][] {
  const declared = types.flatMap((type) => {
    // The stub's classes come before the example's.
    const stub = types.find(({ name }) => name === type.name)!
    return type.members.map((member): [string, string[]] => [
      member.name === 'new' ? `new (?:\\w+\\.)*${type.name}` : member.name,
      type === stub
        ? thrownBy(member).map((name) => types.find((other) => other.name === name)?.path ?? name)
        : thrownOnlyByExample(member, stub, types),
    ])
  })
  // Without a stub, the signatures are inferred from the data. A new stub would declare these
  // exceptions.
  const inferred = functions.map((item): [string, string[]] => [
    item.name,
    checkedExceptionsOf(item),
  ])
  const own = [...maskLiterals(helpers).matchAll(THROWING_METHOD)].map(
    ([, name = '', thrown = '']): [string, string[]] => [name, thrown.split(/\s*,\s*/)],
  )
  return [...declared, ...inferred, ...own].filter(([, thrown]) => thrown.length > 0)
}

/**
 * The checked exceptions that a member of the example solution declares, and that the same member
 * of the stub does not cover.
 */
function thrownOnlyByExample(
  member: Signature,
  stub: JavaClass,
  types: readonly JavaClass[],
): string[] {
  const overloads = stub.members.filter(({ name }) => name === member.name)
  const sameInStub = overloads.find(
    ({ parameters }) => parameters?.length === member.parameters?.length,
  )
  if (!sameInStub && overloads.length > 0) return []
  const covered = [
    'RuntimeException',
    'Error',
    ...(sameInStub ? thrownBy(sameInStub) : []).map(simpleName),
  ]
  return thrownBy(member).flatMap((name) => {
    const lineage = lineageOf(name, types)
    if (!lineage.includes('Throwable') || lineage.some((one) => covered.includes(one))) return []
    // The stub may not have a class that the example declares.
    return types.some((type) => type.name === lineage[0]) ? 'Exception' : name
  })
}

/** The `throws` clause for a test with this body, or an empty string if it needs none. */
export function throwsClause(body: string, exceptions: readonly [string, string[]][]): string {
  const code = maskLiterals(body).replace(
    /\b(?:isThrownBy|assertThatThrownBy|assertThrows)\([^;{]*(?:\{[^}]*})?/g,
    '',
  )
  const thrown = exceptions.flatMap(([call, types]) =>
    new RegExp(`\\b${call}(?:<[^()]*>)?\\(`).test(code) ? types : [],
  )
  return thrown.length > 0 ? ` throws ${[...new Set(thrown)].sort().join(', ')}` : ''
}

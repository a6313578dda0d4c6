import { isError, isObject } from '../support/values.ts'
import {
  derive,
  isDate,
  kindOf,
  NOTHING,
  pathsFrom,
  withVariations,
  type Scope,
  type Source,
} from './sources.ts'
import type { Condition, Lesson } from './template.ts'

/** Upstream writes functions and formulas as text. */
const PSEUDO_CODE = /->|=>|\w\[\d\]/
const MAX_WORDS = 12
const MAX_WORD_LENGTH = 12

type Base = Pick<Lesson, 'text' | 'spellers' | 'spellsOut' | 'isSnake' | 'depth' | 'effort'>

/** Finds what the scopes' `variables` offer. What `outer` offers stays in reach, and comes second. */
export function createLesson(
  base: Base,
  variables: readonly string[],
  scopes: readonly Scope[],
  outer?: Lesson,
): Lesson {
  const paths = variables.flatMap((variable) => pathsFrom(variable, scopes))
  paths.sort((a, b) => depthOf(a) - depthOf(b))
  const words = paths.filter((source) => isVocabulary(source, scopes))
  const sources = [...withVariations(paths, scopes), ...(outer?.paths ?? [])]
  return {
    ...base,
    variables,
    scopes,
    paths,
    sources,
    scalars: sources.filter(({ isCollection }) => !isCollection),
    words: [...flagsOf(paths, words, scopes), ...words],
    conditions: conditionsOf(paths, words, scopes, outer !== undefined),
  }
}

/** `input.word` is as near as `expected`. */
function depthOf({ path }: Source): number {
  return path[0] === 'input' ? Math.abs(path.length - 2) : path.length - 1
}

export function isPseudoCode(value: unknown): boolean {
  return typeof value === 'string' && PSEUDO_CODE.test(value)
}

function isVocabulary(source: Source, scopes: readonly Scope[]): boolean {
  const { path } = source
  const values = scopes
    .map((scope) => source.get(scope))
    .filter((value) => value !== undefined && value !== NOTHING && !isError(value))
  if (values.length === 0 || /^\d/.test(path.at(-1)!)) return false
  if (values.every((value) => typeof value === 'boolean')) return true
  if (!values.every((value) => typeof value === 'string')) return false
  if (path[0] === 'property' || path.at(-1) === 'error' || values.some(isPseudoCode)) return true
  const { size } = new Set(values)
  return size <= MAX_WORDS && size <= values.length * 0.6
}

/** The booleans of a path that has other values too, as `expected` has in a suite of several properties. */
function flagsOf(
  paths: readonly Source[],
  words: readonly Source[],
  scopes: readonly Scope[],
): Source[] {
  const isFlag = (value: unknown): boolean => typeof value === 'boolean'
  return paths
    .filter((source) => !words.includes(source) && source.path.at(-1) === 'expected')
    .filter((source) => scopes.some((scope) => isFlag(source.get(scope))))
    .map((source) => derive(source, source.code, (value) => (isFlag(value) ? value : NOTHING)))
}

/** The ways to tell the scopes apart, the most telling first. */
function conditionsOf(
  paths: readonly Source[],
  words: readonly Source[],
  scopes: readonly Scope[],
  areItems: boolean,
): Condition[] {
  const near = paths.filter(
    (source) => depthOf(source) <= 2 && !/^(?:input|expected)\b.*\d\]/.test(source.code),
  )
  const test = (
    source: Source,
    code: string,
    holds: (value: unknown) => boolean,
    isExact = true,
  ): Condition | [] => {
    if (scopes.some((scope) => source.get(scope) === NOTHING)) return []
    const negation = code.includes(' === ') ? code.replace(' === ', ' !== ') : `!${code}`
    return {
      code,
      negation,
      path: source.path,
      isExact,
      evidence: evidenceFor(source, code),
      holds: (scope) => holds(source.get(scope)),
    }
  }
  const equals = (source: Source, wanted: unknown): Condition | [] =>
    test(source, `${source.code} === ${JSON.stringify(wanted)}`, (value) => value === wanted)
  const valuesOf = (source: Source): unknown[] => [
    ...new Set(scopes.map((scope) => source.get(scope))),
  ]
  const hasLength = (source: Source, length: number): Condition | [] =>
    test(
      source,
      `${source.code}${valuesOf(source).every(Array.isArray) ? '' : '?'}.length === ${length}`,
      (value) => (Array.isArray(value) || typeof value === 'string') && value.length === length,
      length === 0,
    )
  const lists = near.filter((source) => valuesOf(source).some(Array.isArray))
  const numbers = near.filter(
    (source) =>
      source.path.length === 2 && valuesOf(source).every((value) => typeof value === 'number'),
  )

  const all = [
    ...near.flatMap((source) => test(source, `isError(${source.code})`, isError)),
    // What fields a step has says more about later steps than the names of the present ones.
    ...(areItems ? near.flatMap((source) => equals(source, undefined)) : []),
    ...words.flatMap((source) =>
      valuesOf(source)
        .filter((value) => isWord(value, source))
        .flatMap((value) => equals(source, value)),
    ),
    ...[undefined, null, true, false].flatMap((value) =>
      near.flatMap((source) => equals(source, value)),
    ),
    ...lists.flatMap((source) => hasLength(source, 0)),
    ...['', -1, 0].flatMap((value) =>
      near.flatMap((source) => (source.path.length > 2 ? [] : equals(source, value))),
    ),
    ...near.flatMap((source) =>
      [
        test(source, `Array.isArray(${source.code})`, Array.isArray, false),
        ...['string', 'number'].map((type) =>
          test(
            source,
            `typeof ${source.code} === '${type}'`,
            (value) => typeof value === type,
            false,
          ),
        ),
      ].flat(),
    ),
    ...numbers.flatMap((first, index) =>
      numbers.slice(index + 1).map((second): Condition => ({
        code: `${first.code} === ${second.code}`,
        negation: `${first.code} !== ${second.code}`,
        path: second.path,
        isExact: true,
        evidence: 'several',
        holds: (scope) => first.get(scope) === second.get(scope),
      })),
    ),
    ...lists.flatMap((source) => hasLength(source, 1)),
    ...near
      .flatMap((source) =>
        test(
          source,
          `${source.code}.includes('T')`,
          (value) => isDate(value) && value.includes('T'),
          false,
        ),
      )
      .filter(({ path }) => path[0] === 'input'),
    ...near
      .filter((source) => valuesOf(source).every((value) => kindOf(value) === 'object'))
      .flatMap((source) =>
        test(
          source,
          `Object.keys(${source.code}).length === 0`,
          (value) => isObject(value) && Object.keys(value).length === 0,
        ),
      ),
    ...(areItems ? [] : [...new Set(scopes.flatMap(groupsOf))].map(isInGroup)),
  ]
  return all.filter(({ holds }) => scopes.some(holds) && !scopes.every(holds))
}

/** A long input in a condition would be a copy of some cases' data. */
function isWord(value: unknown, { path }: Source): boolean {
  if (typeof value !== 'string') return typeof value === 'boolean'
  return !isPseudoCode(value) && (path[0] !== 'input' || value.length <= MAX_WORD_LENGTH)
}

function groupsOf({ groups }: Scope): string[] {
  return groups as string[]
}

function isInGroup(group: string): Condition {
  const code = `groups.includes(${JSON.stringify(group)})`
  const holds = (scope: Scope): boolean => groupsOf(scope).includes(group)
  return {
    code,
    negation: `!${code}`,
    path: ['groups'],
    isExact: false,
    evidence: 'several',
    holds,
  }
}

function evidenceFor({ path }: Source, code: string): Condition['evidence'] {
  if (path[0] === 'property' || code.startsWith('isError')) return 'any'
  return /(?<!length) === (?:0|"")$|length === 1$|^(?:input\S+|expected) === "/.test(code)
    ? 'several'
    : 'pure'
}

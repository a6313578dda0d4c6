import type { Import } from '../code/code.ts'
import { usesIn, type Usage, type MemberUsage } from './usage.ts'

const NAME = '[A-Za-z_$][\\w$]*'
/** An opening parenthesis after any type arguments, with the closing one if nothing is between. */
const CALL = '(\\s*(?:<[^()\\n]*>)?\\(\\s*\\)?)'

/**
 * Records the uses of the solution in code that a generator wrote itself. That code can be in any
 * language, so it is searched with regular expressions. The result has no parameters or types, but
 * is enough for a stub with which the suite loads and fails.
 */
export function noteGeneratorCode(
  usage: Usage,
  module: string | undefined,
  imports: readonly Import[],
  code: string,
): void {
  const find = (pattern: string): string[][] =>
    [...code.matchAll(new RegExp(pattern, 'g'))].map((match) => match.slice(1))
  const membersOf = (receiver: string): [name: string, call?: string][] =>
    find(`${receiver}(?:(?:::|[.:])(${NAME})|\\[['"](${NAME})['"]\\])${CALL}?`)
      .map(([dotted, quoted, call]): [string, string?] => [dotted ?? quoted!, call])
      .filter(([name]) => name !== 'new' && name !== 'prototype')

  const namespace = module && word(module)
  const names = [
    ...imports
      .filter(({ isType }) => !isType)
      .map(({ name, local }) => ({ name: name === 'default' ? local : name, use: word(local) })),
    ...[...new Set(namespace ? membersOf(namespace).map(([name]) => name) : [])].map((name) => ({
      name,
      use: `${namespace}(?:::|[.:])${escape(name)}(?![\\w$])`,
    })),
  ]
  for (const { name, use } of names) {
    const calls = find(`${use}(?:\\.new)?${CALL}`).map(([call]) => call)
    const isBuilt = find(`new\\s+${use}|${use}\\.new\\b`).length > 0
    const looksLikeClass = /^[A-Z].*[a-z]/.test(name) && !usage.exports.get(name)?.calls.length
    if (!usage.classes.has(name) && !isBuilt && !looksLikeClass) {
      for (const call of [undefined, ...calls]) note(usesIn(usage.exports, name), call)
      continue
    }
    const used = usage.classNamed(name)
    if (/(?:Error|Exception)$/.test(name)) used.isError = true
    for (const call of calls) note(used.construct, call)
    for (const [member, call] of membersOf(use)) note(usesIn(used.statics, member), call)
    const variables = find(`(${NAME})\\s*=\\s*(?:new\\s+)?${use}`).map(
      ([variable = '']) => variable,
    )
    for (const [member, call] of [...new Set(variables)].map(word).flatMap(membersOf))
      note(usesIn(used.members, member), call)
  }
}

function note(member: MemberUsage, call: string | undefined): void {
  // The code also contains the calls from patterns, which have already been recorded in full.
  if (member.calls.some((args) => args !== undefined && args.length > 0)) return
  member.isResultUsed = true
  if (call !== undefined) member.calls.push(call.endsWith(')') ? [] : undefined)
}

function word(name: string): string {
  return `(?<![\\w$]|[^.]\\.)${escape(name)}(?![\\w$])`
}

function escape(name: string): string {
  return name.replace(/\W/g, '\\$&')
}

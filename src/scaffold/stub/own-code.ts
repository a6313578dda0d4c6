import type { Import } from '../../map/scope.ts'
import type { TraceContext } from './trace.ts'
import { memberIn, type Member } from './usage.ts'

const NAME = '[A-Za-z_$][\\w$]*'

/**
 * Adds what a generator's own code uses. That code is in any language, so this goes by the look
 * of it: enough for the suite to load and fail, with parameters and types left open.
 */
export function traceOwnCode(
  context: TraceContext,
  imports: readonly Import[],
  code: string,
): void {
  const { scope, usage } = context
  const note = (members: Map<string, Member>, name: string, isCall: boolean): void => {
    const member = memberIn(members, name)
    member.isResultUsed = true
    if (isCall) member.calls.push(undefined)
  }
  const membersOf = (receiver: string): [string, boolean][] =>
    [...code.matchAll(new RegExp(`${receiver}(?:::|[.:])(${NAME})(\\s*\\()?`, 'g'))].map(
      ([, name = '', call]) => [name, call !== undefined],
    )

  const inNamespace = scope.namespace === undefined ? [] : membersOf(word(scope.namespace))
  const names = [
    ...imports
      .filter(({ isType }) => !isType)
      .map(({ name, local }) => ({ name: name === 'default' ? local : name, use: word(local) })),
    ...inNamespace
      .filter(([name]) => name !== 'new')
      .map(([name]) => ({ name, use: `${word(scope.namespace!)}(?:::|[.:])${escape(name)}` })),
  ]
  for (const { name, use } of names) {
    const isCalled = new RegExp(`${use}\\s*(?:<[^()\\n]*>)?\\(`).test(code)
    const isBuilt = new RegExp(`new\\s+${use}|${use}\\.new\\b`).test(code)
    if (!usage.classes.has(name) && !isBuilt && !/^[A-Z].*[a-z]/.test(name)) {
      note(usage.exports, name, isCalled)
      continue
    }
    if (!usage.classes.has(name) && usage.exports.get(name)?.calls.length) continue
    const { construct, statics, members } = usage.classNamed(name)
    if (/(?:Error|Exception)$/.test(name)) usage.classNamed(name).isError = true
    if (isBuilt || isCalled) construct.calls.push(undefined)
    for (const [member, isCall] of membersOf(use))
      if (member !== 'new' && member !== 'prototype') note(statics, member, isCall)
    const assignments = new RegExp(`(${NAME})\\s*=\\s*(?:new\\s+)?${use}(?![\\w$])`, 'g')
    for (const variable of new Set([...code.matchAll(assignments)].map(([, found = '']) => found)))
      for (const [member, isCall] of membersOf(word(variable))) note(members, member, isCall)
  }
}

function word(name: string): string {
  return `(?<![\\w$]|[^.]\\.)${escape(name)}`
}

function escape(name: string): string {
  return name.replace(/\W/g, '\\$&')
}

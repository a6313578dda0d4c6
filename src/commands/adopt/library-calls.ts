import { mentions } from '../../engine/code/code.ts'
import type { Generator } from '../../engine/generator/types.ts'
import { withCodeChanged, withFields } from './module-source.ts'
import { patternOf } from './search/chain.ts'
import type { Findings } from './search/search.ts'

const CALL = /^(.+)(\([^()]*\))$/

/**
 * A library module's text with its calls in another form, where the solution has another: a function
 * for a class, or a class's members for functions. Only a module with code of its own gains by this.
 */
export function withCalls(source: string, generator: Generator, findings: Findings): string[] {
  if (!generator.test) return []
  return [...withFoundCall(source, generator, findings), ...withOwner(source, findings)]
}

/** The search may fit the plain cases, while only the module's code knows the others. */
function withFoundCall(
  source: string,
  { call, imports = [] }: Generator,
  { fits, exports }: Findings,
): string[] {
  const fit = fits.find(({ misses }) => misses.length === 0)
  const [found, ...rest] = fit ? patternOf(fit.chain) : []
  if (typeof call !== 'string' || call.includes('$') || !found || rest.length > 0) return []
  if (found === call) return []

  // With the same arguments only the callee differs, and the module may call that on others too.
  const [before, after] = [CALL.exec(call), CALL.exec(found)]
  const [from, to] = before && before[2] === after?.[2] ? [before[1]!, after![1]!] : [call, found]
  const changed = withCodeChanged(source, (code) => code.split(from).join(to))
  const { name, isDefault } = fit!.chain.steps[0]!.member
  const isExported = exports.some((member) => member.name === name)
  const withoutImports = withFields(changed, { imports: undefined })
  const names = [
    ...imports.filter((word) => mentions(withoutImports, word)),
    ...(isExported ? [isDefault ? `default as ${name}` : name] : []),
  ]
  return [withFields(changed, { imports: [...new Set(names)] })]
}

/** `verse(1)` as `Song.verse(1)` and as `new Song().verse(1)`, if one class is all that is exported. */
function withOwner(source: string, { exports, members }: Findings): string[] {
  const [owner, ...others] = exports.filter(({ kind }) => kind !== 'error')
  if (!owner || others.length > 0 || owner.kind === 'function') return []
  const isMember = (name: string): boolean =>
    members.some((member) => member.name === name && member.kind === 'function')
  const receivers = [owner.name, ...(owner.kind === 'class' ? [`new ${owner.name}()`] : [])]
  return receivers
    .map((receiver) =>
      withCodeChanged(source, (code) =>
        code.replace(/(?<=^['"])[a-z]\w*(?=\()/, (name) =>
          isMember(name) ? `${receiver}.${name}` : name,
        ),
      ),
    )
    .filter((text) => text !== source)
    .map((text) =>
      owner.isDefault ? withFields(text, { imports: [`default as ${owner.name}`] }) : text,
    )
}

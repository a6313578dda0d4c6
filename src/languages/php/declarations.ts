// What the stub's template needs to declare functions and properties.
import type { Field, Signature, Type } from '../../engine/types/model.ts'
import { fullType, nativeType } from './types.ts'

/** PSR-12's 120 columns, minus the indentation of a method. */
const WIDTH = 116

/**
 * A function's doc comment and its signature, up to the opening brace. A constructor has no
 * `returns`.
 */
export function headOf(
  modifiers: string,
  { name, parameters = [], returns }: Omit<Signature, 'returns'> & { returns?: Type },
): string {
  const words = parameters.map(
    (item) => `${nativeType(item.type)} ${variableOf(item)}${item.isOptional ? ' = null' : ''}`,
  )
  const open = `${modifiers}function ${name}(`
  const close = returns ? `): ${nativeType(returns)}` : ')'
  const flat = open + words.join(', ') + close
  const head =
    flat.length <= WIDTH
      ? [flat, '{']
      : [open, ...words.map((word) => `    ${word},`), `${close} {`]
  const tags = [
    ...parameters.flatMap((item) => tagOf('@param', item.type, ` ${variableOf(item)}`)),
    ...(returns ? tagOf('@return', returns) : []),
  ]
  return [...docComment(tags), ...head].join('\n')
}

export function propertyOf({ name, returns, isStatic }: Signature): string {
  const type = nativeType(returns).replace(/^\??(?:void|callable)$/, 'mixed')
  const declaration = `public ${isStatic ? 'static ' : ''}${type} $${name};`
  return [...docComment(tagOf('@var', returns)), declaration].join('\n')
}

function variableOf({ name, isRest }: Field): string {
  return `${isRest ? '...' : ''}$${name}`
}

/** A doc comment's tag, unless it would add nothing to the signature or would not fit on a line. */
function tagOf(tag: string, type: Type, rest = ''): string[] {
  const line = `${tag} ${fullType(type)}${rest}`
  return /[<{]/.test(line) && line.length <= WIDTH - 7 ? [line] : []
}

function docComment(tags: readonly string[]): string[] {
  if (tags.length < 2) return tags.map((tag) => `/** ${tag} */`)
  return ['/**', ...tags.map((tag) => ` * ${tag}`), ' */']
}

// Matches a call's arguments to the parameters of a signature.
import { isExpression, type Argument } from '../tree/tree.ts'
import { plainTypeOf } from './check-value.ts'
import { itemsOf } from '../code/marked-value.ts'
import { firstWithoutMismatch, TypeMismatch } from './type-mismatch.ts'
import { innermostType, substitute, type Field, type Signature, type Type } from './model.ts'

type Pairs = [Argument, Type][]

/**
 * Returns the first overload whose types match the arguments, or `undefined` if none takes that
 * many.
 */
export function chooseOverload(
  overloads: readonly Signature[],
  args: readonly Argument[],
  checkAll: (pairs: Pairs) => Argument[],
): { signature: Signature; args: Argument[] } | undefined {
  // An overload that takes the arguments as they are comes before one that needs them changed.
  const choices = [pairAsGiven, pairWithEmptyValues, pairWithSpreadList].flatMap((pair) =>
    overloads.flatMap((signature) => {
      const pairs = pair(args, signature.parameters!)
      return pairs ? { signature, pairs } : []
    }),
  )
  const chosen = firstWithoutMismatch(choices, ({ signature, pairs }) => ({
    signature,
    args: checkAll(pairs),
  }))
  if (chosen instanceof TypeMismatch) throw chosen
  return chosen
}

/**
 * If a call passes a list of `T` and a function that takes a `T`, infers `T` from the list's items.
 */
export function withItemTypes(pairs: Pairs): Pairs {
  const known = pairs.flatMap(([{ value }, type]) => {
    const list = innermostType(type)
    const name = list.kind === 'list' && list.of.kind === 'unknown' ? list.of.name : undefined
    const data = isExpression(value) && value.kind === 'value' ? value.value : value
    const item = plainTypeOf(itemsOf(data)?.[0])
    return name !== undefined && item ? { name, item } : []
  })
  const [names, items] = [known.map(({ name }) => name), known.map(({ item }) => item)]
  return pairs.map(([argument, type]) =>
    type.kind === 'function'
      ? [
          argument,
          { ...type, parameters: type.parameters.map((part) => substitute(part, names, items)) },
        ]
      : [argument, type],
  )
}

function pairAsGiven(args: readonly Argument[], parameters: readonly Field[]): Pairs | undefined {
  const rest = parameters.find(({ isRest }) => isRest)
  const isMissing = parameters
    .slice(args.length)
    .some(({ isOptional, isRest }) => !isOptional && !isRest)
  if (isMissing || (args.length > parameters.length && !rest)) return undefined
  return args.map((argument, index) => [argument, (parameters[index] ?? rest!).type])
}

/**
 * Passes an empty value for each optional or nullable parameter whose input the case does not have.
 */
function pairWithEmptyValues(
  args: readonly Argument[],
  parameters: readonly Field[],
): Pairs | undefined {
  const missing = parameters.slice(args.length)
  const mayBeMissing = missing.every(({ type }) => type.kind === 'option' || type.isNullable)
  const emptyValues = missing.map(({ name = '' }) => ({ name, value: undefined }))
  return missing.length > 0 && mayBeMissing
    ? pairAsGiven([...args, ...emptyValues], parameters)
    : undefined
}

/** Passes a spread list as one list, if the last parameter takes a list. */
function pairWithSpreadList(
  args: readonly Argument[],
  parameters: readonly Field[],
): Pairs | undefined {
  const last = parameters.at(-1)
  if (!last || last.isRest || !['list', 'set', 'tuple'].includes(innermostType(last.type).kind))
    return undefined
  const items = args.slice(parameters.length - 1)
  if (args.length < parameters.length - 1 || !items.every(({ isRest }) => isRest)) return undefined
  const list = { name: items[0]?.name ?? last.name ?? '', value: items.map(({ value }) => value) }
  return pairAsGiven([...args.slice(0, parameters.length - 1), list], parameters)
}

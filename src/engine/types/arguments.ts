// Matches a call's arguments to the parameters of a signature.
import { isExpression, type Argument } from '../tree/tree.ts'
import { itemsOf, plainTypeOf } from './fit.ts'
import { firstFit, Misfit } from './misfit.ts'
import { coreOf, substitute, type Field, type Signature, type Type } from './model.ts'

type Pairs = [Argument, Type][]

/**
 * Returns the first overload whose types match the arguments, or `undefined` if none takes that
 * many.
 */
export function chooseOverload(
  overloads: readonly Signature[],
  args: readonly Argument[],
  fitAll: (pairs: Pairs) => Argument[],
): { signature: Signature; args: Argument[] } | undefined {
  // An overload that takes the arguments as they are comes before one that needs them changed.
  const choices = [asGiven, withNothing, gathered].flatMap((pair) =>
    overloads.flatMap((signature) => {
      const pairs = pair(args, signature.parameters!)
      return pairs ? { signature, pairs } : []
    }),
  )
  const chosen = firstFit(choices, ({ signature, pairs }) => ({ signature, args: fitAll(pairs) }))
  if (chosen instanceof Misfit) throw chosen
  return chosen
}

/**
 * If a call passes a list of `T` and a function that takes a `T`, infers `T` from the list's items.
 */
export function withItemTypes(pairs: Pairs): Pairs {
  const known = pairs.flatMap(([{ value }, type]) => {
    const list = coreOf(type)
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

function asGiven(args: readonly Argument[], parameters: readonly Field[]): Pairs | undefined {
  const rest = parameters.find(({ isRest }) => isRest)
  const isLacking = parameters
    .slice(args.length)
    .some(({ isOptional, isRest }) => !isOptional && !isRest)
  if (isLacking || (args.length > parameters.length && !rest)) return undefined
  return args.map((argument, index) => [argument, (parameters[index] ?? rest!).type])
}

/**
 * Passes an empty value for each optional or nullable parameter whose input the case does not have.
 */
function withNothing(args: readonly Argument[], parameters: readonly Field[]): Pairs | undefined {
  const lacking = parameters.slice(args.length)
  const mayLack = lacking.every(({ type }) => type.kind === 'option' || type.isNullable)
  const nothings = lacking.map(({ name = '' }) => ({ name, value: undefined }))
  return lacking.length > 0 && mayLack ? asGiven([...args, ...nothings], parameters) : undefined
}

/** Passes a spread list as one list, if the last parameter takes a list. */
function gathered(args: readonly Argument[], parameters: readonly Field[]): Pairs | undefined {
  const last = parameters.at(-1)
  if (!last || last.isRest || !['list', 'set', 'tuple'].includes(coreOf(last.type).kind))
    return undefined
  const items = args.slice(parameters.length - 1)
  if (args.length < parameters.length - 1 || !items.every(({ isRest }) => isRest)) return undefined
  const list = { name: items[0]?.name ?? last.name ?? '', value: items.map(({ value }) => value) }
  return asGiven([...args.slice(0, parameters.length - 1), list], parameters)
}

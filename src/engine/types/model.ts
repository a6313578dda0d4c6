// The types of a solution, as far as a test needs them to write its values. One closed model
// serves every language: `name` keeps the language's own word for a type.

export interface Kinds {
  /** The data decides how a value is written: a type parameter, `Object`, or no declaration. */
  unknown: object
  void: object
  boolean: object
  /** Without `bits`, it holds any integer. */
  integer: { bits?: number; isUnsigned?: boolean }
  float: { bits?: number }
  /** With 16 `bits`, it holds no character beyond U+FFFF. */
  character: { bits?: number }
  string: object
  /** Inferred only: with `hasTime`, some value has a time of day. */
  date: { hasTime?: boolean }
  /** A growing list, a slice, or an array of `length` items. */
  list: { of: Type; length?: number }
  set: { of: Type }
  map: { key: Type; value: Type }
  tuple: { items: Type[] }
  /** A wrapper that may be empty, such as `Optional<T>`. */
  option: { of: Type }
  /** A wrapper of a success or an error. */
  result: { of: Type; error: Type }
  /** A borrow or a box. */
  pointer: { of: Type; isMutable?: boolean }
  function: { parameters: Type[]; returns: Type }
  /** One of the solution's own, with its type arguments. */
  declared: { name: string; args?: Type[] }
}

export type Type<Kind extends keyof Kinds = keyof Kinds> = {
  [K in Kind]: {
    kind: K
    /** The language's name for it, without arguments: `u8`, `Vec`, `List`. */
    name?: string
    /** It holds the language's null too. */
    isNullable?: boolean
    /** A generator's `types` names it, so the compiler may not be able to infer it. */
    isStated?: boolean
  } & Kinds[K]
}[Kind]

/** A parameter, or a field of a record or of a variant. */
export interface Field {
  /** Absent where only the position counts. */
  name?: string
  type: Type
  /** A call may leave it out. */
  isOptional?: boolean
  /** It stands for any number of arguments, each of `type`. */
  isRest?: boolean
}

/** A function, a method, a field or a constant. A constructor is a static member named `new`. */
export interface Signature {
  name: string
  /** Absent for a field or a constant. */
  parameters?: Field[]
  returns: Type
  isStatic?: boolean
  /** It may change the instance that it is called on. */
  changes?: boolean
  /** Inferred only: the errors that tests expect of it. `type` is as the generator names it. */
  errors?: { type?: string; message?: string }[]
}

export interface Variant {
  name: string
  /** Absent if it holds nothing. */
  fields?: Field[]
}

/** A class, a struct, a record or an enum. */
export interface Declaration {
  name: string
  /** How a suite names it, if not by `name`: `Board.Player`. */
  path?: string
  /** Its members' types mention these as `unknown` types of the same name. */
  typeParameters?: string[]
  /** What a value is built from, if data can be written as one. */
  fields?: Field[]
  /** An enum's. */
  variants?: Variant[]
  /** Of several with one name, a call gets the first that its arguments fit. */
  members: Signature[]
  /** False if its values cannot be compared or printed. Inferred as true if a test compares them. */
  isComparable?: boolean
  /** It is a library's, which the solution only imports. */
  isImported?: boolean
}

/** What a solution offers its tests. */
export interface Signatures {
  /** Constants too. */
  functions: Signature[]
  types: Declaration[]
}

export interface TypeReader {
  /** What a file declares. It leaves out what does not parse. */
  signatures(source: string): Signatures
  /** The type that a generator names, or `undefined` if the text is none. */
  type(text: string): Type | undefined
}

/** How a target learns the types of a solution. */
export interface Typing {
  /** Loads the reader of stubs and examples. Without one, types come from the data alone. */
  reader?(): TypeReader | Promise<TypeReader>
  /**
   * Makes signatures that were inferred from the data the language's own: names their types, and
   * chooses how errors show. They serve a new stub, and whatever no file declares. Without this,
   * nothing is inferred.
   */
  fromData?(inferred: Signatures): Signatures
  /**
   * What the language can declare: `records` for objects with fixed keys, which are else maps;
   * `unions` for mixed values, which are else `unknown`; `unsigned` integers; and a `moduleClass`,
   * where the solution's module is itself a class.
   */
  declares?: readonly ('records' | 'unions' | 'unsigned' | 'moduleClass')[]
}

export const UNKNOWN: Type = { kind: 'unknown' }

/** A copy in which `change` has had every type, the innermost first. */
export function mapType(type: Type, change: (part: Type) => Type): Type {
  const inner = (part: Type): Type => mapType(part, change)
  switch (type.kind) {
    case 'list':
    case 'set':
    case 'option':
    case 'pointer':
      return change({ ...type, of: inner(type.of) })
    case 'result':
      return change({ ...type, of: inner(type.of), error: inner(type.error) })
    case 'map':
      return change({ ...type, key: inner(type.key), value: inner(type.value) })
    case 'tuple':
      return change({ ...type, items: type.items.map(inner) })
    case 'function':
      return change({
        ...type,
        parameters: type.parameters.map(inner),
        returns: inner(type.returns),
      })
    case 'declared':
      return change(type.args ? { ...type, args: type.args.map(inner) } : type)
    default:
      return change(type)
  }
}

/** Whether the type, or one inside it, passes the test. */
export function hasPart(type: Type, test: (part: Type) => boolean): boolean {
  let found = false
  mapType(type, (part) => {
    found ||= test(part)
    return part
  })
  return found
}

/** What is inside its options and results. */
export function unwrapped(type: Type): Type {
  return type.kind === 'option' || type.kind === 'result' ? unwrapped(type.of) : type
}

/** What is inside all pointers, options and results. */
export function coreOf(type: Type): Type {
  const isWrapper = type.kind === 'pointer' || type.kind === 'option' || type.kind === 'result'
  return isWrapper ? coreOf(type.of) : type
}

/** Puts types in the place of type parameters. */
export function substitute(
  type: Type,
  names: readonly string[] = [],
  args: readonly Type[] = [],
): Type {
  return mapType(
    type,
    (part) => (part.kind === 'unknown' && args[names.indexOf(part.name ?? '')]) || part,
  )
}

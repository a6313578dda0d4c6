// The types of a solution, in as much detail as is needed to write values in a test. All languages
// share this model. `name` has the language's own name for a type.

export interface TypeKinds {
  /** The data decides how a value is written: a type parameter, `Object`, or no declaration. */
  unknown: object
  void: object
  boolean: object
  /** Without `bits`, the type has no size limit. */
  integer: { bits?: number; isUnsigned?: boolean }
  float: { bits?: number }
  /** With 16 `bits`, the type cannot contain a character beyond U+FFFF. */
  character: { bits?: number }
  string: object
  /** `hasTime` is set only in inferred types, if some value has a time of day. */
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
  /** A type that the solution declares, with its type arguments. */
  declared: { name: string; args?: Type[] }
}

export type Type<Kind extends keyof TypeKinds = keyof TypeKinds> = {
  [K in Kind]: {
    kind: K
    /** The language's name for the type, without arguments: `u8`, `Vec`, `List`. */
    name?: string
    /** True if a value of the type can also be null. */
    isNullable?: boolean
    /**
     * True if the type comes from the generator's `types`, so the compiler may not be able to infer
     * it.
     */
    isStated?: boolean
  } & TypeKinds[K]
}[Kind]

/** A parameter, or a field of a record or of a variant. */
export interface Field {
  /** Absent where only the position counts. */
  name?: string
  type: Type
  /** True if a call may leave the parameter out. */
  isOptional?: boolean
  /** True if the parameter takes any number of arguments, each of `type`. */
  isRest?: boolean
}

/** A function, a method, a field or a constant. A constructor is a static member named `new`. */
export interface Signature {
  name: string
  /** Absent for a field or a constant. */
  parameters?: Field[]
  returns: Type
  isStatic?: boolean
  /** True if the method may change the instance that it is called on. */
  changes?: boolean
  /**
   * Only in inferred signatures: the errors that the tests expect. `type` is the generator's name
   * for the error.
   */
  errors?: { type?: string; message?: string }[]
}

export interface Variant {
  name: string
  /** Missing if the variant has no contents. */
  fields?: Field[]
}

/** A class, a struct, a record or an enum. */
export interface Declaration {
  name: string
  /** How a suite refers to the type, if not by `name`: `Board.Player`. */
  path?: string
  /** In the members' types, these appear as `unknown` types with the same name. */
  typeParameters?: string[]
  /** The fields that a value is built from, if data can be written as this type. */
  fields?: Field[]
  /** Set for an enum. */
  variants?: Variant[]
  /** If several members have the same name, a call uses the first that matches its arguments. */
  members: Signature[]
  /**
   * False if values of the type cannot be compared or printed. Inferred as true if a test compares
   * them.
   */
  isComparable?: boolean
  /** True if the type belongs to a library, and the solution only imports it. */
  isImported?: boolean
}

/** The functions and types that a solution offers to its tests. */
export interface Signatures {
  /** Includes constants. */
  functions: Signature[]
  types: Declaration[]
}

export interface TypeReader {
  /** Reads what a file declares, leaving out anything that does not parse. */
  signatures(source: string): Signatures
  /** Parses a type from a generator's `types`. Returns `undefined` if the text is not a type. */
  type(text: string): Type | undefined
}

/** How a target learns the types of a solution. */
export interface Typing {
  /** Loads the reader of stubs and examples. Without one, types come from the data alone. */
  reader?(): TypeReader | Promise<TypeReader>
  /**
   * Adapts signatures that were inferred from the data to the language: it names their types, and
   * chooses how errors are reported. They are used for a new stub, and for anything that no file
   * declares. Without this function, nothing is inferred.
   */
  fromData?(inferred: Signatures): Signatures
  /**
   * What the language can declare:
   * - `records`: for objects with fixed keys, which otherwise become maps.
   * - `unions`: for mixed values, which otherwise become `unknown`.
   * - `unsigned`: unsigned integers.
   * - `moduleClass`: the solution's module is itself a class.
   */
  declares?: readonly ('records' | 'unions' | 'unsigned' | 'moduleClass')[]
}

export const UNKNOWN: Type = { kind: 'unknown' }

/** Applies `change` to a type and to every type nested in it, the innermost first. */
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

/** The type inside any options and results. */
export function unwrapped(type: Type): Type {
  return type.kind === 'option' || type.kind === 'result' ? unwrapped(type.of) : type
}

/** The type inside any pointers, options and results. */
export function innermostType(type: Type): Type {
  const isWrapper = type.kind === 'pointer' || type.kind === 'option' || type.kind === 'result'
  return isWrapper ? innermostType(type.of) : type
}

/** Replaces type parameters by their arguments. */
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

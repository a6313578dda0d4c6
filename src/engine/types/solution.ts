import { TrackgenError } from '../../support/problem.ts'
import { capitalize, quote } from '../../support/words.ts'
import type { Declaration, Signature, Signatures, Type, TypeReader } from './model.ts'

/**
 * The types of a solution. They come from its stub, or else its example solution, or else the data.
 */
export class Solution {
  readonly #reader: TypeReader | undefined
  readonly #declared: readonly Signatures[]
  readonly #infer: (solution: Solution) => Signatures
  #inferred: Signatures | undefined

  /** `sources` are the texts of its files, the most trusted first. */
  constructor(
    reader: TypeReader | undefined,
    sources: readonly string[],
    infer: (solution: Solution) => Signatures,
  ) {
    this.#reader = reader
    this.#declared = reader ? sources.map((source) => reader.signatures(source)) : []
    this.#infer = infer
  }

  /**
   * The signatures that the data implies. They need a second pass over the cases, so they are
   * inferred lazily.
   */
  get inferred(): Signatures {
    return (this.#inferred ??= this.#infer(this))
  }

  /**
   * Everything that the solution's files declare. If there are no files, the inferred signatures.
   */
  get signatures(): Signatures {
    if (this.#declared.length === 0) return this.inferred
    return {
      functions: this.#declared.flatMap(({ functions }) => functions),
      types: this.#declared.flatMap(({ types }) => types),
    }
  }

  /** Parses a type from the generator's `types`. */
  typeNamed(text: string): Type {
    const type = this.#reader?.type(text)
    if (type) return type
    throw new TrackgenError(`${quote(text)} in "types" is not a type.`, {
      hint: "Write the type as you would in the stub's signature.",
    })
  }

  /** A stub may leave a type's fields or variants for the student to write. */
  readonly declaration = (name: string): Declaration | undefined => {
    const named = ({ types }: Signatures): Declaration[] =>
      types.filter((type) => type.name === name)
    const found = this.#declared.flatMap(named)
    if (found.length === 0) return named(this.inferred)[0]
    const hasParts = ({ fields, variants }: Declaration): boolean => !!(fields ?? variants)?.length
    const { fields, variants } = found.find(hasParts) ?? found[0]!
    return { ...found[0]!, fields, variants }
  }

  /** The overloads of a function, which may be a member of the class `namespace`. */
  functions(name: string, namespace?: string): Signature[] {
    return this.#first((signatures) => [
      ...signatures.functions.filter((item) => item.name === name),
      ...membersOf(signatures, namespace, name),
    ])
  }

  /** The overloads of a member. With `isRead`, a getter can be used for a field. */
  members(owner: string, name: string, isRead = false): Signature[] {
    return this.#first((signatures) => {
      const found = membersOf(signatures, owner, name)
      return found.length === 0 && isRead
        ? membersOf(signatures, owner, `get${capitalize(name)}`)
        : found
    })
  }

  /** Whether what `functions` found is a method that needs an instance of `owner`. */
  isInstanceMember(owner: string, signature: Signature | undefined): boolean {
    return (
      !!signature &&
      !signature.isStatic &&
      this.#declared.some((all) => membersOf(all, owner, signature.name).length > 0)
    )
  }

  #first(find: (signatures: Signatures) => Signature[]): Signature[] {
    const [first, ...later] = this.#declared.map(find).filter((found) => found.length > 0)
    return first?.map((signature) => filledFrom(signature, later.flat())) ?? find(this.inferred)
  }
}

function membersOf({ types }: Signatures, owner: string | undefined, name: string): Signature[] {
  return types
    .filter((type) => type.name === owner)
    .flatMap(({ members }) => members.filter((member) => member.name === name))
}

/** Fills the types that the stub does not declare with those of the example solution. */
function filledFrom(signature: Signature, others: readonly Signature[]): Signature {
  const other = others.find(({ parameters }) => parameters?.length === signature.parameters?.length)
  if (!other) return signature
  const choose = (own: Type, theirs: Type): Type =>
    own.kind === 'unknown' && own.name === undefined ? theirs : own
  return {
    ...signature,
    returns: choose(signature.returns, other.returns),
    parameters: signature.parameters?.map((parameter, index) => ({
      ...parameter,
      type: choose(parameter.type, other.parameters![index]!.type),
    })),
  }
}

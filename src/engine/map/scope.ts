import { own } from '../../support/values.ts'
import { pascal } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { mentions } from '../code/code.ts'
import type { Syntax } from '../code/syntax.ts'
import { Writer } from '../code/writer.ts'
import type { Generator } from '../generator/types.ts'
import { argumentOrders, gridKeys } from './input-keys.ts'

export interface Import {
  /** The name that the solution exports; `default` for a default export. */
  name: string
  /** The name that the suite knows it by. */
  local: string
  isType: boolean
}

export interface ScopeOptions {
  slug: string
  generator: Generator
  syntax: Syntax
  /** The cases that get a test. */
  included: readonly Case[]
  /** Every case that the exercise has: a pattern may name a key that only an excluded one has. */
  known: readonly Case[]
}

/** What the tests of one suite share: the solution's names, and the layout of their arguments. */
export class Scope {
  readonly writer: Writer
  readonly namespace: string | undefined
  readonly orders: Map<string, string[]>
  readonly grids: Set<string>
  readonly knownKeys: Set<string>
  readonly #generator: Generator
  readonly #declared: Import[]
  readonly #called = new Map<string, Import>()

  constructor({ slug, generator, syntax, included, known }: ScopeOptions) {
    this.writer = new Writer(syntax)
    this.orders = argumentOrders(included)
    this.grids = gridKeys(included)
    this.knownKeys = new Set([...known, ...included].flatMap(({ input }) => Object.keys(input)))
    this.#generator = generator
    this.namespace = generator.namespace ?? this.#freeNamespace(syntax.namespace?.(slug))
    this.#declared = (generator.imports ?? []).map((text) => {
      const [name = '', local = name] = text.replace(/^type /, '').split(' as ')
      return { name, local, isType: text.startsWith('type ') }
    })
  }

  /** A module that is named like a function would be that function, so it gives way: `TwoFer.two_fer`. */
  #freeNamespace(name: string | undefined): string | undefined {
    const isTaken = [...this.orders.keys()].some((key) => this.styled(this.nameOf(key)) === name)
    return name && isTaken ? pascal(name) : name
  }

  /** The solution's name for a property. */
  nameOf(property: string): string {
    return own(this.#generator.names, property) ?? property
  }

  /** A name in the target's style. Only lowerCamelCase names change. */
  styled(name: string): string {
    const isExact = this.#generator.exactNames || !/^[a-z][A-Za-z0-9]*[?!]?$/.test(name)
    if (isExact) return name
    // Only a language with a style of its own can have a use for Ruby's ? and !.
    return this.writer.syntax.naming?.(name) ?? name.replace(/[?!]$/, '')
  }

  isReserved(name: string): boolean {
    return this.writer.syntax.reserved?.includes(name) ?? false
  }

  isImported(local: string): boolean {
    return (
      local === this.namespace ||
      [...this.#declared, ...this.#called.values()].some((item) => item.local === local)
    )
  }

  /**
   * The code that refers to what implements a property. That is the module itself, a bare
   * function, if both have the same name and the language's modules are values.
   */
  referenceTo(property: string): string {
    const name = this.nameOf(property)
    const isModule = this.styled(name) === this.namespace && this.writer.syntax.namespace
    return isModule ? this.styled(name) : this.#export(name)
  }

  /** The code that refers to the module or to one of its exports, which is then imported. */
  reference(given: string): string {
    return given === this.namespace ? given : this.#export(given)
  }

  #export(given: string): string {
    const name = this.styled(given)
    const declared = this.#declared.find(({ local }) => local === name)
    const { reference } = this.writer.syntax
    if (!declared && this.namespace !== undefined)
      return reference?.(name, this.namespace) ?? `${this.namespace}.${name}`
    const item = declared ?? {
      name,
      local: this.isReserved(name) ? `${name}_` : name,
      isType: false,
    }
    this.#called.set(item.local, item)
    return reference?.(item.local, undefined) ?? item.local
  }

  /** The imports that the suite's `code`, or the hand-written text around it, makes use of. */
  imports(code: string, handWritten: string): Import[] {
    const source = [...this.writer.sources].join('\n')
    const isWritten = (local: string): boolean => mentions(source, local) && mentions(code, local)
    // A test() with no list of imports calls the function named by its property.
    const implied = this.#generator.imports || this.namespace ? [] : [...this.orders.keys()]
    for (const property of implied) {
      const name = this.styled(this.nameOf(property))
      const isCalled = new RegExp(`(?<![\\w$]|[^.]\\.)${name.replace(/\W/g, '\\$&')}\\s*[(<]`).test(
        source,
      )
      if (isCalled && !this.isReserved(name)) this.reference(name)
    }
    const imports = [
      ...this.#declared.filter(({ local }) => isWritten(local) || mentions(handWritten, local)),
      ...[...this.#called.values()].filter(({ local }) => mentions(code, local)),
    ]
    return [...new Set(imports)].sort((a, b) => (a.local < b.local ? -1 : 1))
  }
}

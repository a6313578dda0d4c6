import { getOwn } from '../../support/values.ts'
import { camel, isIdentifier, pascal } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { mentions, type Code, type Import } from '../code/code.ts'
import type { Syntax } from '../code/syntax.ts'
import { Writer } from '../code/writer.ts'
import type { Generator } from '../generator/types.ts'
import { Printer, type PrintOptions } from '../tree/print.ts'
import { node, type Expression } from '../tree/tree.ts'
import { TestChecker } from '../types/check-test.ts'
import type { Solution } from '../types/solution.ts'
import type { PatternLog } from './pattern-log.ts'
import { argumentOrders, gridKeys } from './input-keys.ts'
import { OptionUses } from './option-uses.ts'
import { SharedValues } from './shared-values.ts'

/** A value that is wider than this gets a variable, to keep the assertion readable. */
const INLINE_WIDTH = 48

export interface SuiteScopeOptions {
  slug: string
  generator: Generator
  syntax: Syntax
  /** The cases that get a test. */
  included: readonly Case[]
  /** Every case of the exercise, because a pattern may use a key that only an excluded case has. */
  known: readonly Case[]
  /** For a target with `typing`. */
  solution?: Solution
  /** The name of the stub's file, without its extension. */
  solutionStem?: string
  mayRearrange?: boolean
}

/** What the tests of one suite share: the solution's names, and the layout of their arguments. */
export class SuiteScope {
  readonly writer: Writer
  readonly namespace: string | undefined
  readonly argumentOrders: Map<string, string[]>
  readonly gridKeys: Set<string>
  readonly knownKeys: Set<string>
  /** Records what the patterns have done so far, for the warnings in `patternWarnings`. */
  readonly patternLog: PatternLog = {
    names: new Map(),
    spreads: new Map(),
    unclearErrors: new Set(),
    options: new OptionUses(),
  }
  readonly shared: SharedValues | undefined
  readonly #namesResults: boolean
  readonly #generator: Generator
  readonly #declared: Import[]
  readonly #called = new Map<string, Import>()

  constructor(options: SuiteScopeOptions) {
    const { slug, generator, syntax, included, known, solution, solutionStem } = options
    this.writer = new Writer(syntax, solution)
    this.argumentOrders = argumentOrders(included, known)
    this.gridKeys = gridKeys(included)
    this.knownKeys = new Set([...known, ...included].flatMap(({ input }) => Object.keys(input)))
    this.#generator = generator
    const { shortAssertions, sharedValues } = this.writer.styleOptions
    this.#namesResults = !!options.mayRearrange && shortAssertions
    if (options.mayRearrange && sharedValues && syntax.sharedValue)
      this.shared = new SharedValues(syntax, included, (wanted) => this.#freeName(wanted))
    this.namespace =
      generator.namespace ?? this.#freeNamespace(syntax.namespace?.(slug, solutionStem))
    this.#declared = (generator.imports ?? []).map((text) => {
      const [name = '', local = name] = text.replace(/^type /, '').split(' as ')
      return { name, local, isType: text.startsWith('type ') }
    })
  }

  /**
   * A namespace with the same name as a function would be mistaken for it, so it becomes
   * PascalCase: `TwoFer.two_fer`.
   */
  #freeNamespace(name: string | undefined): string | undefined {
    const isTaken = [...this.argumentOrders.keys()].some(
      (key) => this.styled(this.nameOf(key)) === name,
    )
    return name && isTaken ? pascal(name) : name
  }

  /** The solution's name for a property. */
  nameOf(property: string): string {
    return getOwn(this.#generator.names, property) ?? property
  }

  /** A name in the target's style. Only lowerCamelCase names change. */
  styled(name: string): string {
    const isExact = this.#generator.exactNames || !/^[a-z][A-Za-z0-9]*[?!]?$/.test(name)
    if (isExact) return name
    // Only a language with its own naming function can keep Ruby's ? and !.
    return this.writer.syntax.naming?.(name) ?? name.replace(/[?!]$/, '')
  }

  isReserved(name: string): boolean {
    return this.writer.syntax.reserved?.includes(name) ?? false
  }

  /**
   * Creates a printer whose variables do not shadow the suite's imports or the names in `called`.
   */
  printer(called: () => readonly string[] = () => [], layout: Partial<PrintOptions> = {}): Printer {
    const freeName = (wanted: string, locals: ReadonlySet<string>): string =>
      this.#freeName(wanted, (name) => locals.has(name) || called().includes(name))
    const share = this.shared?.callFor.bind(this.shared)
    const { solution } = this.writer
    const checker = solution && new TestChecker(this, solution, layout.types)
    return new Printer(this.writer, {
      freeName,
      share,
      namesResult: this.#namesResults && !solution,
      checker,
      inlineWidth: INLINE_WIDTH,
      ...layout,
    })
  }

  #freeName(wanted: string, isLocal?: (name: string) => boolean): string {
    const word = /^[a-z]+$/.test(wanted) ? wanted : camel(wanted)
    const base = isIdentifier(word) ? word : 'value'
    const isTaken = (name: string): boolean =>
      isLocal?.(name) ||
      this.isReserved(name) ||
      name === this.namespace ||
      this.#called.has(name) ||
      this.#declared.some(({ local }) => local === name)
    let name = this.styled(base)
    for (let attempt = 1; isTaken(name); attempt++)
      name = this.styled(`${base}Value${attempt > 1 ? attempt : ''}`)
    return name
  }

  /**
   * The function that implements a property. This is the solution's module itself if both have the
   * same name and the language's modules are values.
   */
  referenceTo(property: string): Expression<'export'> {
    const name = this.nameOf(property)
    const isModule = this.styled(name) === this.namespace && this.writer.syntax.namespace
    return isModule ? this.reference(this.namespace!) : this.#export(name)
  }

  /** The module, or one of its exports. */
  reference(name: string): Expression<'export'> {
    return name === this.namespace ? node('export', { name, isModule: true }) : this.#export(name)
  }

  #export(given: string): Expression<'export'> {
    const name = this.styled(given)
    const { namespace } = this
    const declared = this.#declared.find(({ local }) => local === name)
    if (!declared && namespace !== undefined) return node('export', { name, namespace })
    const needsAlias = this.isReserved(name) || this.writer.syntax.needsAlias?.(name)
    const local = declared || !needsAlias ? name : `${name}_`
    const imported = declared ?? this.#called.get(local) ?? { name, local, isType: false }
    this.#called.set(local, imported)
    return node('export', { name, imported })
  }

  /**
   * The imports that the suite needs: those of the expressions in `code`, and those that the
   * generator's text or `handWritten` mentions.
   */
  imports(code: readonly Code[], handWritten: string): Import[] {
    const parts = code.flatMap((item) => item.parts)
    const source = parts.flatMap((part) => ('source' in part ? part.source : [])).join('\n')
    // If a generator lists no imports, its test() is assumed to call the function named after the
    // property.
    const implied = this.#generator.imports || this.namespace ? [] : [...this.argumentOrders.keys()]
    for (const name of implied.map((property) => this.styled(this.nameOf(property))))
      if (mentions(source, name, '\\s*[(<]') && !this.isReserved(name)) this.reference(name)
    const isWritten = ({ local }: Import): boolean =>
      mentions(source, local) && code.some(({ text }) => mentions(text, local))
    const imports = [
      ...parts.flatMap((part) => ('imported' in part ? part.imported : [])),
      ...[...this.#declared, ...this.#called.values()].filter(isWritten),
      ...this.#declared.filter(({ local }) => mentions(handWritten, local)),
    ]
    return [...new Set(imports)].sort((a, b) => (a.local < b.local ? -1 : 1))
  }
}

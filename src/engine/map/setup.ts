import { camel, isIdentifier } from '../../support/words.ts'
import { required } from '../code/literal.ts'
import { Marked } from '../code/marked.ts'
import type { Scope } from './scope.ts'

/** The statements of a test that come before its assertion, and the variables that they declare. */
export class Setup {
  readonly statements: string[] = []
  readonly #scope: Scope
  readonly #called: () => readonly string[]
  readonly #inlineWidth: number
  readonly #locals = new Set<string>()

  /** No variable hides a function in `called`. A value wider than `inlineWidth` gets a variable. */
  constructor(scope: Scope, called: () => readonly string[], inlineWidth: number) {
    this.#scope = scope
    this.#called = called
    this.#inlineWidth = inlineWidth
  }

  add(...statements: string[]): void {
    this.statements.push(...statements)
  }

  isLocal(name: string): boolean {
    return this.#locals.has(name)
  }

  /** `text`, or a variable that holds it if it is long. */
  named(name: string, value: unknown, text: string): string {
    const isShort = text.length <= this.#inlineWidth && !text.includes('\n')
    const isInline = value instanceof Marked && value.mark === 'inline'
    return isShort || isInline || !this.#scope.writer.syntax.assign
      ? text
      : this.declare(name, text)
  }

  /** Returns the variable's name. */
  declare(wanted: string, text: string): string {
    const name = this.claim(wanted)
    this.add(required(this.#scope.writer.syntax.assign, 'a variable')(name, text))
    return name
  }

  /** A name like `wanted` that nothing else in the test has. */
  claim(wanted: string): string {
    const scope = this.#scope
    const base = isIdentifier(camel(wanted)) ? camel(wanted) : 'value'
    const isTaken = (name: string): boolean =>
      this.#locals.has(name) ||
      scope.isReserved(name) ||
      scope.isImported(name) ||
      this.#called().includes(name)
    let name = scope.styled(base)
    for (let attempt = 1; isTaken(name); attempt++)
      name = scope.styled(`${base}Value${attempt > 1 ? attempt : ''}`)
    this.#locals.add(name)
    return name
  }
}

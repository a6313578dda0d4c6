import type { Import } from '../code/code.ts'
import {
  required,
  toolsFor,
  writeEntries,
  writeLiteral,
  type LiteralContext,
} from '../code/literal.ts'
import type { SyntaxTools } from '../code/syntax.ts'
import type { Type } from '../types/model.ts'
import { isExpression, RANKS, type Arguments, type Expression, type Variable } from './tree.ts'

/** What an expression needs of the test that it stands in. */
interface Surroundings {
  /** How code refers to a variable. */
  use(name: string): string
  /** Gives the parameters names for as long as the body is printed. */
  within(parameters: readonly Variable[], body: () => string): [names: string[], body: string]
  onImport(imported: Import): void
}

export class ExpressionPrinter {
  readonly #context: LiteralContext
  readonly #surroundings: Surroundings

  constructor(context: LiteralContext, surroundings: Surroundings) {
    this.#context = context
    this.#surroundings = surroundings
  }

  print(node: Expression): string {
    const { syntax } = this.#context
    const tools = (): SyntaxTools => this.#tools(node.type)
    const print = (value: unknown): string => this.#print(value)
    switch (node.kind) {
      case 'value':
        return print(node.value)
      case 'variable':
        return this.#surroundings.use(node.local ?? node.name)
      case 'export': {
        const { name, isModule, imported, namespace } = node
        if (imported) this.#surroundings.onImport(imported)
        if (isModule) return name
        const local = imported?.local ?? name
        return syntax.reference?.(local, namespace) ?? (namespace ? `${namespace}.${name}` : local)
      }
      case 'member':
        return this.#access(this.#receiver(node.of), node.name, isExport(node.of))
      case 'index': {
        const [receiver, key] = [this.#receiver(node.of), print(node.index)]
        return (
          syntax.index?.(
            receiver,
            key,
            this.#tools(isExpression(node.of) ? node.of.type : undefined),
          ) ?? `${receiver}[${key}]`
        )
      }
      case 'call':
        return syntax.call(print(node.callee), this.#args(node), tools())
      case 'new':
        return (syntax.construct ?? syntax.call)(print(node.callee), this.#args(node), tools())
      case 'method': {
        const { name, onInstance } = node
        const [receiver, args] = [this.#receiver(node.of), this.#args(node)]
        const isStatic = isExport(node.of)
        if (node.isText) return syntax.text!(receiver)
        return (
          syntax.method?.({ receiver, name, args, onInstance, isStatic }, tools()) ??
          syntax.call(this.#access(receiver, name, isStatic), args, tools())
        )
      }
      case 'operator':
        return this.#operator(node)
      case 'negate':
        return `-(${print(node.of)})`
      case 'group':
        return `(${print(node.of)})`
      case 'conditional': {
        const write = required(syntax.conditional, 'a choice of values')
        return write(print(node.condition), print(node.then), print(node.otherwise))
      }
      case 'builtin': {
        const { name } = node
        const args = node.args.map((arg, index) =>
          index === 0 && name !== 'ln' ? this.#receiver(arg) : print(arg),
        )
        const write = syntax.builtins?.[name] as ((...args: unknown[]) => string) | undefined
        if (!write && (name === 'sure' || name === 'logged')) return args[0]!
        return required(write, `@${name}()`)(...args, tools())
      }
      case 'lambda': {
        const [parameters, body] = this.#surroundings.within(node.parameters, () =>
          print(node.body),
        )
        return required(syntax.lambda, 'a function')(parameters, body, tools())
      }
    }
  }

  #operator({ left, operator, right, isExact, type }: Expression<'operator'>): string {
    const { syntax } = this.#context
    // Languages disagree on what a chain of comparisons or of powers means.
    const compares = (sign: string): boolean => /^(?:[<>=!]|\*\*)/.test(sign)
    const [a, b] = [left, right].map((side, isRight) => {
      const inner = isExpression(side) && side.kind === 'operator' && side.operator
      const isLoose =
        inner &&
        (RANKS[inner]! < RANKS[operator]! + isRight || (compares(inner) && compares(operator)))
      return isLoose ? `(${this.#print(side)})` : this.#print(side)
    }) as [string, string]
    if (isExact && syntax.quotient) return syntax.quotient(a, b, this.#tools(type))
    return syntax.operator?.(a, operator, b, this.#tools(type)) ?? `${a} ${operator} ${b}`
  }

  #args({ args, keywords }: Arguments): string[] {
    const { syntax, tools } = this.#context
    const named = keywords && syntax.keywords!(writeEntries(keywords, this.#context), tools())
    return [...args.map(({ value }) => this.#print(value)), ...(named ?? [])]
  }

  #receiver(value: unknown): string {
    const isLoose = isExpression(value) && ['operator', 'negate', 'lambda'].includes(value.kind)
    return isLoose ? `(${this.#print(value)})` : this.#print(value)
  }

  #access(receiver: string, name: string, isStatic: boolean): string {
    return this.#context.syntax.member?.(receiver, name, isStatic) ?? `${receiver}.${name}`
  }

  #print(value: unknown): string {
    return writeLiteral(value, this.#context)
  }

  #tools(type: Type | undefined): SyntaxTools {
    return toolsFor(this.#context, type)
  }
}

function isExport(value: unknown): boolean {
  return isExpression(value) && value.kind === 'export'
}

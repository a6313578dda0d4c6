import type { Import } from '../code/code.ts'
import {
  printLiteral,
  requireSyntax,
  toolsFor,
  writeEntries,
  writeLiteral,
  type LiteralContext,
} from '../code/literal.ts'
import { printed, type Printed } from '../code/precedence.ts'
import type { SyntaxTools } from '../code/syntax-tools.ts'
import type { Type } from '../types/model.ts'
import { isString, markJoins } from './joins.ts'
import {
  isExpression,
  OPERATOR_RANKS,
  type Arguments,
  type Expression,
  type Variable,
} from './tree.ts'

/** What the expression printer needs from the test that contains the expression. */
interface EnclosingTest {
  /** How code refers to a variable. */
  use(name: string): string
  /** Names the parameters, and keeps those names reserved while the body is printed. */
  within(parameters: readonly Variable[], body: () => string): [names: string[], body: string]
  onImport(imported: Import): void
}

export class ExpressionPrinter {
  readonly #context: LiteralContext
  readonly #test: EnclosingTest

  constructor(context: LiteralContext, test: EnclosingTest) {
    this.#context = context
    this.#test = test
  }

  print(node: Expression): Printed {
    const { syntax } = this.#context
    const tools = (operands?: Printed[]): SyntaxTools => this.#tools(node.type, operands)
    switch (node.kind) {
      case 'value':
        return this.#print(node.value)
      case 'variable':
        return primary(this.#test.use(node.local ?? node.name))
      case 'export': {
        const { name, isModule, imported, namespace } = node
        if (imported) this.#test.onImport(imported)
        if (isModule) return primary(name)
        const local = imported?.local ?? name
        return primary(
          syntax.reference?.(local, namespace) ?? (namespace ? `${namespace}.${name}` : local),
        )
      }
      case 'member':
        return primary(this.#access(this.#receiver(node.of), node.name, isExport(node.of)))
      case 'index': {
        const [receiver, key] = [this.#receiver(node.of), this.#print(node.index).text]
        return primary(
          syntax.index?.(receiver, key, this.#tools(typeOf(node.of))) ?? `${receiver}[${key}]`,
        )
      }
      case 'call': {
        const callee = this.#asReceiver(this.#print(node.callee))
        return primary(requireSyntax(syntax.call, 'a call')(callee, this.#args(node), tools()))
      }
      case 'new': {
        const write = requireSyntax(syntax.construct ?? syntax.call, 'a call')
        return primary(write(this.#print(node.callee).text, this.#args(node), tools()))
      }
      case 'method': {
        if (node.isText) {
          const value = this.#operand(node.of)
          return printed(syntax.text!(value.text, tools([value])))
        }
        const { name, onInstance } = node
        const [receiver, args] = [this.#receiver(node.of), this.#args(node)]
        const isStatic = isExport(node.of)
        return primary(
          syntax.method?.({ receiver, name, args, onInstance, isStatic }, tools()) ??
            requireSyntax(syntax.call, 'a call')(
              this.#access(receiver, name, isStatic),
              args,
              tools(),
            ),
        )
      }
      case 'operator':
        return this.#operator(node)
      case 'negate':
        return { text: `-(${this.#print(node.of).text})`, precedence: 'prefix' }
      case 'group':
        return this.#group(node.of)
      case 'conditional': {
        const write = requireSyntax(syntax.conditional, 'a choice of values')
        const [a, b, c] = [node.condition, node.then, node.otherwise].map((of) => this.#print(of))
        return printed(write(a!.text, b!.text, c!.text, tools([a!, b!, c!])))
      }
      case 'builtin': {
        const { name } = node
        const args = node.args.map((arg, index) =>
          index === 0 && name !== 'ln' ? this.#operand(arg) : this.#print(arg),
        )
        const write = syntax.builtins?.[name] as
          ((...args: unknown[]) => string | Printed) | undefined
        if (!write && (name === 'sure' || name === 'logged')) return args[0]!
        return printed(
          requireSyntax(write, `@${name}()`)(...args.map(({ text }) => text), tools(args)),
        )
      }
      case 'lambda': {
        const [parameters, body] = this.#test.within(
          node.parameters,
          () => this.#print(node.body).text,
        )
        return printed(
          requireSyntax(syntax.lambda, 'a function')(parameters, body, tools()),
          'loosest',
        )
      }
    }
  }

  /** The tools for writing an operator between two values, which were printed as `operands`. */
  operatorTools({ left, right, type }: Expression<'operator'>, operands: Printed[]): SyntaxTools {
    return { ...this.#tools(type, operands), operandTypes: [typeOf(left), typeOf(right)] }
  }

  #operator(node: Expression<'operator'>): Printed {
    const { syntax } = this.#context
    const { left, operator, right, isExact } = node
    const isJoin = operator === '+' && isString(node)
    // Every target gets the parentheses that the pattern's precedence needs. A syntax may add more.
    const isChain = (sign: string): boolean => /^(?:[<>=!]|\*\*)/.test(sign)
    const [a, b] = [left, right].map((side, isRight) => {
      const inner = isExpression(side) && side.kind === 'operator' && side.operator
      const isLoose =
        inner &&
        (OPERATOR_RANKS[inner]! < OPERATOR_RANKS[operator]! + isRight ||
          (isChain(inner) && isChain(operator)))
      const peer = isJoin ? node : /^[<>=!]/.test(operator) && (isRight ? left : right)
      const value = markJoins(side, peer)
      return isLoose ? this.#group(value) : this.#print(value)
    }) as [Printed, Printed]
    const tools = this.operatorTools(node, [a, b])
    const special = isJoin ? syntax.join : isExact ? syntax.quotient : undefined
    const code =
      special?.(a.text, b.text, tools) ??
      syntax.operator?.(a.text, operator, b.text, tools) ??
      (syntax.loosestReceiver
        ? tools.infix(a.text, operator, b.text)
        : `${a.text} ${operator} ${b.text}`)
    return printed(code)
  }

  #args({ args, keywords }: Arguments): string[] {
    const { syntax, tools } = this.#context
    const named = keywords && syntax.keywords!(writeEntries(keywords, this.#context), tools())
    return [...args.map(({ value }) => writeLiteral(value, this.#context)), ...(named ?? [])]
  }

  #group(value: unknown): Printed {
    return primary(`(${this.#print(value).text})`)
  }

  /**
   * Prints the value that a member or a builtin applies to. An operator or a function always gets
   * parentheses.
   */
  #operand(value: unknown): Printed {
    const isLoose = isExpression(value) && ['operator', 'negate', 'lambda'].includes(value.kind)
    return isLoose ? this.#group(value) : this.#print(value)
  }

  #receiver(value: unknown): string {
    return this.#asReceiver(this.#operand(value))
  }

  #asReceiver(code: Printed): string {
    const isGrouped = code.precedence !== 'primary' && this.#context.syntax.loosestReceiver
    return isGrouped ? this.#tools(undefined, [code]).operand(code.text) : code.text
  }

  #access(receiver: string, name: string, isStatic: boolean): string {
    return this.#context.syntax.member?.(receiver, name, isStatic) ?? `${receiver}.${name}`
  }

  #print(value: unknown): Printed {
    return printLiteral(value, this.#context)
  }

  #tools(type: Type | undefined, operands?: Printed[]): SyntaxTools {
    return toolsFor(this.#context, type, operands)
  }
}

function primary(code: string | Printed): Printed {
  return printed(code, 'primary')
}

function typeOf(value: unknown): Type | undefined {
  return isExpression(value) ? value.type : undefined
}

function isExport(value: unknown): boolean {
  return isExpression(value) && value.kind === 'export'
}

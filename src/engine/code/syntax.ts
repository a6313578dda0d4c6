import type { Declaration, Type } from '../types/model.ts'
import type { Builtins } from './builtins.ts'
import type { OperandTools, Precedence, Printed } from './precedence.ts'
import type { TypedSyntax } from './typed-syntax.ts'

/** What the engine lends to a syntax function. */
export interface SyntaxTools extends OperandTools {
  /** Joins items with commas: on one line if they fit, else indented, one or several to a line. */
  wrap(open: string, items: readonly string[], close: string): string
  /** Whether the list being written is a grid; `wrap` then gives each row its own line. */
  isGrid: boolean
  /** The generator wants the value on one line, however long, and with no support code. */
  isFlat?: boolean
  /** The track's style. A form that changes what a track has generated needs a higher one. */
  style: number
  /** Indents every line by one level. */
  indent(text: string): string
  /** Escapes a string's backslashes, the characters in `special`, and invisible characters. */
  escape(text: string, special: string, unicode: (codePoint: number) => string): string
  /** Tells the template, through `it.uses`, that the suite needs an import or a helper. */
  use(feature: string): void
  /**
   * With `typing`: the type of the literal or variable being written, of what a call gives, or of
   * what an assertion checks. Absent for data in a generator's own code.
   */
  type?: Type
  /** With `typing`: the types of an operator's two sides. */
  operandTypes?: [left?: Type, right?: Type]
  /** With `typing`: one of the solution's types. */
  declaration(name: string): Declaration | undefined
}

export interface Entry {
  /** The key as data, if it is a string. */
  name?: string
  /** The key as a literal. */
  key: string
  value: string
}

/** A date or a moment, as it reads on a clock. */
export interface DateParts {
  year: number
  /** From 1. */
  month: number
  day: number
  time?: { hour: number; minute: number; second: number }
  /** `2011-04-25` or `2011-04-25T22:00:00`. */
  iso: string
  /** In the local time zone rather than in UTC. */
  isLocal: boolean
}

export interface Comparison {
  /** The expected value as data; absent if it is an expression. */
  value?: unknown
  /** The largest difference allowed between numbers, at any depth. */
  tolerance?: number
  /** The order of the outer list does not matter; with `deep`, that of no list does. */
  unordered?: boolean | 'deep'
}

/** What a language allows in a test's name. */
export interface NameRules {
  /** The columns that its words may take. */
  maxLength: number
  /** Letters of every script may stand in it. */
  anyScript?: boolean
}

export interface Thrown {
  /** The error's class, as code. */
  type?: string
  /** The message, as a literal; absent if any message will do. */
  message?: string
  /** The same as data. */
  text?: string
  /** With `part`, any message that contains it will do. Absent, the target decides. */
  match?: 'whole' | 'part'
  /** Nothing follows it in the test, so it may end the test. */
  isLast?: boolean
  /** Where the call gives a `result`: the error as a literal, if the case says what it is. */
  value?: string
  /** In place of `value`: the error's variant, whose contents are left open. */
  variant?: string
}

/**
 * How a language writes values, calls and assertions. Items, arguments and receivers arrive as
 * finished code. An optional form that is missing has the default that its comment gives;
 * with none, a generator that needs it gets an error. A form that writes an operator returns
 * `Printed`, to say how tightly its code binds.
 */
export interface Syntax extends TypedSyntax {
  /** The style of a track whose `trackgen.toml` names none. Default: 1. */
  style?: number
  /** One level of indentation. */
  indent: string
  null?: string
  /** A missing value, where that differs from `null`. */
  absent?: string
  /** A missing value is an error. Default: it is written as `absent`, or else as `null`. */
  refusesAbsent?: boolean
  true?: string
  false?: string
  /** `text` is data, so it must be quoted and escaped. */
  string(text: string, tools: SyntaxTools): string
  /** A string in these quotes, if they can hold it. Default: those of `string` are changed, where that is surely safe. */
  quoted?(text: string, quote: string): string
  /** A test's title in these quotes, or without them, for a comment. It may drop what cannot be written. */
  title?(text: string, quote?: string): string
  /** A string, from the literals of its lines. Default: one literal. */
  lines?(lines: string[], tools: SyntaxTools): string
  /** Default: the digits. */
  integer?(digits: string, tools: SyntaxTools): string
  /** An integer that is beyond 2^53 or declared big. Default: as `integer`. It may throw. */
  bigint?(digits: string, tools: SyntaxTools): string
  /** Define this if `1.0` differs from `1`. */
  float?(text: string, tools: SyntaxTools): string
  list(items: string[], tools: SyntaxTools): string
  object(entries: Entry[], tools: SyntaxTools): string
  /** Default: as `object`. */
  map?(entries: Entry[], tools: SyntaxTools): string
  /** Default: as `list`. */
  tuple?(items: string[], tools: SyntaxTools): string
  set?(items: string[], tools: SyntaxTools): string
  /** Default: as `string`. */
  symbol?(name: string, tools: SyntaxTools): string
  date?(date: DateParts, tools: SyntaxTools): string

  /** Turns a lowerCamelCase name into the language's style. Default: it stays. */
  naming?(name: string): string
  /**
   * A test's name in the language's style, from its words in snake_case, which it may shorten. The
   * suffix, such as `_2`, tells namesakes apart and must show. With `typing`,
   * `isTaken` says that one of the solution's functions has that name. Default: the two joined.
   */
  testName?(words: string, suffix: string, isTaken?: boolean): string
  /** From style 2 on: the limits that the words of a test's name are fitted to. */
  nameRules?: NameRules
  /** Words that a variable or an import may not be called. */
  reserved?: readonly string[]
  /** Whether an export must be imported under another name, though it is not reserved. */
  needsAlias?(name: string): boolean
  /** The name of the solution's module, where the language always has one. */
  namespace?(slug: string, solutionStem?: string): string
  /** How a suite refers to an export. Default: `namespace.name`, or the name alone. */
  reference?(name: string, namespace: string | undefined): string

  /**
   * The loosest code that a member, an index or a call's arguments can follow. With it, the engine
   * adds parentheses wherever precedence requires. Without it, it does so only around operators
   * and functions.
   */
  loosestReceiver?: Precedence
  /** `callee` is what `reference` or `member` wrote. */
  call?(callee: string, args: string[], tools: SyntaxTools): string
  /** Default: as `call`. */
  construct?(name: string, args: string[], tools: SyntaxTools): string | Printed
  /** `isStatic` is true if the receiver is a class or a module. Default: `receiver.name`. */
  member?(receiver: string, name: string, isStatic?: boolean): string
  /** `onInstance` is true if the receiver is known to be an instance. Default: calls `member`. */
  method?(
    call: {
      receiver: string
      name: string
      args: string[]
      onInstance: boolean
      isStatic: boolean
    },
    tools: SyntaxTools,
  ): string
  /** `tools.type` is the receiver's. Default: `receiver[index]`. */
  index?(receiver: string, index: string, tools: SyntaxTools): string
  /** An object written out as a call's last argument, as keyword arguments. Default: as `object`. */
  keywords?(entries: Entry[], tools: SyntaxTools): string[]
  /** One of `+ - * / % ** == != < <= > >= && ||`. Default: `tools.infix`. */
  operator?(left: string, operator: string, right: string, tools: SyntaxTools): string | Printed
  /** A `+` that is known to be between strings. Default: the operator `+`. */
  join?(left: string, right: string, tools: SyntaxTools): string | Printed
  /** A division that keeps its fraction even between integers. Default: the operator `/`. */
  quotient?(left: string, right: string, tools: SyntaxTools): string | Printed
  /** One of two values. */
  conditional?(
    condition: string,
    then: string,
    otherwise: string,
    tools: SyntaxTools,
  ): string | Printed
  /** A function that gives the value of one expression. */
  lambda?(parameters: string[], body: string, tools: SyntaxTools): string
  /** What `value.toString()` means. Default: a method call. */
  text?(value: string, tools: SyntaxTools): string | Printed
  /** How code refers to a variable or a parameter. Default: by its name. */
  variable?(name: string): string
  /** An expression as a statement. Default: as it is. */
  statement?(expression: string): string
  /** Declares a variable. Without it, long values stay inside the call. */
  assign?(name: string, value: string, tools: SyntaxTools & { isChanged?: boolean }): string
  /**
   * From style 2 on: a function that gives a value that several tests share, to stand among the
   * generator's helpers, and a call of it. Without it, or given nothing, each test has the value.
   */
  sharedValue?(
    name: string,
    value: string,
    tools: SyntaxTools,
  ): { definition: string; call: string } | undefined
  /** Runs one statement for each item of a list. Without it, the statements are written out. */
  loop?(loop: { item: string; list: string; body: string }, tools: SyntaxTools): string
  /** Runs several statements a number of times. `counter` is a free name. */
  repeat?(loop: { counter: string; times: number; body: string }, tools: SyntaxTools): string
  /** The functions that a pattern calls with `@`. */
  builtins?: Builtins

  /** Wraps each number inside an expected list or object that has a tolerance. */
  approximately?(number: string, tolerance: number, tools: SyntaxTools): string
  /** The statements that assert a value. It must throw if it cannot honour `comparison`. */
  equal?(actual: string, expected: string, comparison: Comparison, tools: SyntaxTools): string
  /** Asserts one of `!= < <= > >=`. Default: that the operator gives `true`. */
  compare?(actual: string, operator: string, bound: string, tools: SyntaxTools): string
  /** The statements that assert that `actual` fails. */
  throws?(actual: string, thrown: Thrown, tools: SyntaxTools): string
}

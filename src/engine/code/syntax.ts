import type { Builtins } from './builtins.ts'
import type { Precedence, Printed } from './precedence.ts'
import type { Entry, SyntaxTools } from './syntax-tools.ts'
import type { TypedSyntax } from './typed-syntax.ts'

/** A date, with an optional time of day. */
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
  /**
   * If true, the order of the outer list does not matter. With `deep`, the order of nested lists
   * does not matter either.
   */
  unordered?: boolean | 'deep'
}

/** What a language allows in a test's name. */
export interface NameRules {
  /** The largest width, in columns, of the words in the name. */
  maxLength: number
  /** True if the name may contain letters of any script, not only ASCII letters. */
  anyScript?: boolean
}

export interface Thrown {
  /** The error's class, as code. */
  type?: string
  /** The message, as a literal; absent if any message will do. */
  message?: string
  /** The message as a plain string. */
  text?: string
  /**
   * With `part`, any message that contains the expected one passes. If missing, the target decides.
   */
  match?: 'whole' | 'part'
  /** True if this is the test's last statement, so the assertion may end the test. */
  isLast?: boolean
  /**
   * If the call returns a `result` type: the expected error as a literal, if the case specifies it.
   */
  value?: string
  /** Instead of `value`: the expected variant of the error, whose contents are not checked. */
  variant?: string
}

/**
 * How a language writes values, calls and assertions. Items, arguments and receivers arrive as
 * finished code. If an optional function is missing, the default in its comment is used. If it has
 * no default, a generator that needs it fails with an error. A function that writes an operator
 * returns `Printed`, which includes the precedence of the code.
 */
export interface Syntax extends TypedSyntax {
  /** The style to use if the track's `trackgen.toml` does not set one. Default: 1. */
  style?: number
  /** One level of indentation. */
  indent: string
  null?: string
  /** How to write a missing value, if that differs from `null`. */
  absent?: string
  /** Makes a missing value an error. By default it is written as `absent`, or else as `null`. */
  refusesAbsent?: boolean
  true?: string
  false?: string
  /** `text` is data, so it must be quoted and escaped. */
  string(text: string, tools: SyntaxTools): string
  /**
   * Writes a string in the given quotes, if possible. Default: the quotes of `string` are replaced
   * where that is certainly safe.
   */
  quoted?(text: string, quote: string): string
  /**
   * Writes a test's title in the given quotes, or without quotes for a comment. It may leave out
   * characters that cannot be written.
   */
  title?(text: string, quote?: string): string
  /** Writes a string of several lines, given a literal for each line. Default: one literal. */
  lines?(lines: string[], tools: SyntaxTools): string
  /** Default: the digits. */
  integer?(digits: string, tools: SyntaxTools): string
  /**
   * Writes an integer that is larger than 2^53 or is declared as big. It may throw. Default:
   * `integer`.
   */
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

  /** Converts a lowerCamelCase name to the language's naming style. Default: no change. */
  naming?(name: string): string
  /**
   * Builds a test's name in the language's style from its words in snake_case, which it may
   * shorten. The suffix, such as `_2`, makes the name unique and must be kept. With `typing`,
   * `isTaken` is true if one of the solution's functions has the same name. Default: the words
   * followed by the suffix.
   */
  testName?(words: string, suffix: string, isTaken?: boolean): string
  /** From style 2 on, test names are shortened to follow these rules. */
  nameRules?: NameRules
  /** Words that cannot be the name of a variable or an import. */
  reserved?: readonly string[]
  /**
   * Whether an export must be imported under another name, even though its name is not reserved.
   */
  needsAlias?(name: string): boolean
  /** The name of the solution's module, where the language always has one. */
  namespace?(slug: string, solutionStem?: string): string
  /** How a suite refers to an export. Default: `namespace.name`, or the name alone. */
  reference?(name: string, namespace: string | undefined): string

  /**
   * The lowest precedence that code can have, without parentheses, before a member access, an index
   * or a call's arguments. If it is set, the engine adds parentheses wherever precedence requires
   * them. If not, it adds them only around operators and functions.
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
  /** Writes an object that is a call's last argument as keyword arguments. Default: `object`. */
  keywords?(entries: Entry[], tools: SyntaxTools): string[]
  /** One of `+ - * / % ** == != < <= > >= && ||`. Default: `tools.infix`. */
  operator?(left: string, operator: string, right: string, tools: SyntaxTools): string | Printed
  /** A `+` whose operands are known to be strings. Default: the operator `+`. */
  join?(left: string, right: string, tools: SyntaxTools): string | Printed
  /** A division that keeps its fraction even between integers. Default: the operator `/`. */
  quotient?(left: string, right: string, tools: SyntaxTools): string | Printed
  /** A conditional expression, such as `a ? b : c`. */
  conditional?(
    condition: string,
    then: string,
    otherwise: string,
    tools: SyntaxTools,
  ): string | Printed
  /** An anonymous function that returns one expression. */
  lambda?(parameters: string[], body: string, tools: SyntaxTools): string
  /** What `value.toString()` means. Default: a method call. */
  text?(value: string, tools: SyntaxTools): string | Printed
  /** How code refers to a variable or a parameter. Default: by its name. */
  variable?(name: string): string
  /** Turns an expression into a statement. Default: no change. */
  statement?(expression: string): string
  /** Declares a variable. Without it, long values stay inside the call. */
  assign?(name: string, value: string, tools: SyntaxTools & { isChanged?: boolean }): string
  /**
   * From style 2 on: writes a function that returns a long value which several tests share, and a
   * call of that function. The definition is placed with the generator's helpers. If `sharedValue`
   * is missing or returns nothing, each test repeats the value.
   */
  sharedValue?(
    name: string,
    value: string,
    tools: SyntaxTools,
  ): { definition: string; call: string } | undefined
  /**
   * Writes a loop that runs one statement for each item of a list. Default: the statement is
   * repeated for each item.
   */
  loop?(loop: { item: string; list: string; body: string }, tools: SyntaxTools): string
  /** Writes a loop that runs statements a number of times. `counter` is an unused variable name. */
  repeat?(loop: { counter: string; times: number; body: string }, tools: SyntaxTools): string
  /** The functions that a pattern calls with `@`. */
  builtins?: Builtins

  /** Wraps each number inside an expected list or object that has a tolerance. */
  approximately?(number: string, tolerance: number, tools: SyntaxTools): string
  /**
   * Writes the statements that assert a value. It must throw if it does not support the options in
   * `comparison`.
   */
  equal?(actual: string, expected: string, comparison: Comparison, tools: SyntaxTools): string
  /** Asserts one of `!= < <= > >=`. Default: asserts that the comparison equals `true`. */
  compare?(actual: string, operator: string, bound: string, tools: SyntaxTools): string
  /** The statements that assert that `actual` fails. */
  throws?(actual: string, thrown: Thrown, tools: SyntaxTools): string
}

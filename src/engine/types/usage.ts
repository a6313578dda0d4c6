import { camel, isIdentifier } from '../../support/words.ts'
import { withoutLayout } from '../code/marked-value.ts'
import type { SuiteScope } from '../map/scope.ts'
import type { Expectation } from '../tree/tree.ts'
import { inferType } from './infer.ts'
import type { StubClass, StubExports, StubMember, StubParameter } from './stub.ts'

export interface PassedValue {
  name: string
  value: unknown
  isKeyword?: boolean
  /** True if the value is one item of a spread list. */
  isRest?: boolean
}

/** Every use that the tests make of one function, method, getter, constant or constructor. */
export class MemberUsage {
  /**
   * The arguments of each call. Empty if the member is only read. `undefined` is a call in code
   * that the generator wrote.
   */
  readonly calls: (PassedValue[] | undefined)[] = []
  /** Samples of the member's result. */
  readonly results: unknown[] = []
  /** Whether some test uses the result. */
  isResultUsed = false
  /** Like `isResultUsed`, but does not count tests that only expect an error. */
  isValueUsed = false
  /**
   * True if some test uses the instance again after the call, so the call may change the instance.
   */
  changes = false
  readonly errors: (Expectation & { kind: 'throws' })[] = []
  /** The types from the generator's `types`, by input key or for `expected`. */
  readonly stated = new Map<string, string>()
}

export class ClassUsage {
  isError = false
  /** True if some test expects a result to equal an instance of the class. */
  isCompared = false
  readonly construct = new MemberUsage()
  readonly members = new Map<string, MemberUsage>()
  readonly statics = new Map<string, MemberUsage>()
}

/** The parts of the solution that a suite's tests use. */
export class Usage {
  readonly exports = new Map<string, MemberUsage>()
  readonly classes = new Map<string, ClassUsage>()
  /** Every value that the tests pass or expect. */
  readonly values: unknown[] = []
  readonly errors: (Expectation & { kind: 'throws' })[] = []

  classNamed(name: string): ClassUsage {
    if (!this.classes.has(name)) this.classes.set(name, new ClassUsage())
    return this.classes.get(name)!
  }
}

export function usesIn(members: Map<string, MemberUsage>, name: string): MemberUsage {
  if (!members.has(name)) members.set(name, new MemberUsage())
  return members.get(name)!
}

export function describeUsage(
  usage: Usage,
  scope: SuiteScope,
): Pick<StubExports, 'functions' | 'constants' | 'classes'> {
  const describe = (
    members: Map<string, MemberUsage>,
    isCalled: boolean,
    isStatic = false,
  ): StubMember[] =>
    [...members]
      .filter(([, { calls }]) => calls.length > 0 === isCalled)
      .map(([name, member]) => ({
        name,
        parameters: parametersOf(member, scope),
        returns: member.isResultUsed ? inferType(member.results) : { kind: 'void' },
        isStatic,
      }))
  const classes = [...usage.classes].map(
    ([name, { isError, construct, members, statics }]): StubClass => ({
      name,
      isError,
      parameters: construct.calls.length > 0 ? parametersOf(construct, scope) : undefined,
      methods: [...describe(statics, true, true), ...describe(members, true)],
      getters: [...describe(statics, false, true), ...describe(members, false)],
    }),
  )
  const exports = new Map([...usage.exports].filter(([name]) => !usage.classes.has(name)))
  return { functions: describe(exports, true), constants: describe(exports, false), classes }
}

function parametersOf({ calls }: MemberUsage, scope: SuiteScope): StubParameter[] {
  const known = calls.filter((call) => call !== undefined)
  const plain = { isOptional: false, isRest: false, isKeyword: false }
  if (known.length < calls.length && known.every((call) => call.length === 0))
    return [{ ...plain, name: 'args', type: { kind: 'unknown' }, isRest: true }]

  const isGiven = (item?: PassedValue): item is PassedValue =>
    withoutLayout(item?.value) !== undefined
  const parameterOf = (name: string, column: (PassedValue | undefined)[]): StubParameter => ({
    ...plain,
    name,
    type: inferType(column.filter(isGiven).map(({ value }) => value)),
    isOptional: !column.every(isGiven),
  })

  const rows = known.map((call) => call.filter(({ isKeyword }) => !isKeyword))
  const restAt = Math.min(
    ...rows.map((row) => row.findIndex(({ isRest }) => isRest)).filter((index) => index !== -1),
  )
  const width = Math.min(restAt, Math.max(0, ...rows.map((row) => row.findLastIndex(isGiven) + 1)))
  const parameters = Array.from({ length: width }, (_, index) => {
    const column = rows.map((row) => row[index])
    return parameterOf(column.find(Boolean)!.name, column)
  })
  // Only trailing parameters can be optional. For an earlier one, a missing value is passed.
  const lastRequired = parameters.findLastIndex(({ isOptional }) => !isOptional)
  for (const [index, parameter] of parameters.slice(0, Math.max(lastRequired, 0)).entries()) {
    parameter.isOptional = false
    parameter.type = inferType(rows.map((row) => row[index]?.value))
  }
  if (restAt !== Infinity) {
    const items = rows.flatMap((row) => row.slice(restAt))
    parameters.push({ ...parameterOf(items[0]!.name, items), isOptional: false, isRest: true })
  }

  const keywords = known.map((call) => call.filter((item) => item.isKeyword && isGiven(item)))
  const named = [...new Set(keywords.flat().map(({ name }) => name))].map((name) => {
    const column = keywords.map((row) => row.find((item) => item.name === name))
    return { ...parameterOf(scope.styled(name), column), isKeyword: true }
  })
  const taken = new Set(named.map(({ name }) => name))
  return [
    ...parameters.map((item) => ({ ...item, name: freeName(item.name, taken, scope) })),
    ...named,
  ]
}

export function freeName(wanted: string, taken: Set<string>, scope: SuiteScope): string {
  const base = isIdentifier(camel(wanted)) ? camel(wanted) : 'value'
  const styled = (name: string): string => scope.writer.syntax.naming?.(name) ?? name
  let name = styled(scope.isReserved(styled(base)) ? `${base}Value` : base)
  for (let attempt = 2; taken.has(name); attempt++) name = styled(`${base}${attempt}`)
  taken.add(name)
  return name
}

import { execa } from 'execa'
import { notInstalled } from '../../../support/process.ts'
import type { Adoption, OutlinedTest, SuiteOutline } from '../../../engine/adoption.ts'
import { factsOf, type Dialect } from './facts.ts'
import { keepTests, type Layout } from './keep.ts'
import { descendantsOf, statementsIn, type Node, type Statement } from './tree.ts'

export interface SuiteLanguage extends Dialect, Layout {
  /** Throws if the text does not parse. */
  parse(text: string): Statement[] | Promise<Statement[]>
  moduleName?(statements: readonly Statement[]): string | undefined
}

/** The part of an `Adoption` that reads and cuts suites. */
export function suiteReader(language: SuiteLanguage): Pick<Adoption, 'readSuite' | 'keep'> {
  // `keep` follows `readSuite` with the same texts, and parsing may cost a process.
  const parsed = new Map<string, ReturnType<SuiteLanguage['parse']>>()
  const parse = async (text: string): Promise<Statement[]> => {
    if (!parsed.has(text)) parsed.set(text, language.parse(text))
    return parsed.get(text)!
  }
  return {
    readSuite: async (text) => outlineOf(await parse(text), language),
    keep: async (request) =>
      keepTests(request, await parse(request.text), await parse(request.generated), language),
  }
}

/** Parses with the language's own parser: a script that reads a suite and prints its statements. */
export async function parseWith(
  [program = '', ...args]: readonly string[],
  install: Record<string, string> | undefined,
  input: string,
): Promise<Statement[]> {
  const { code, failed, stdout, stderr } = await execa(program, args, { input, reject: false })
  if (code === 'ENOENT') throw notInstalled(program, install)
  if (failed) throw new Error(stderr.trim().split('\n').at(-1))
  return JSON.parse(stdout) as Statement[]
}

function outlineOf(statements: readonly Statement[], language: SuiteLanguage): SuiteOutline {
  const nodes = statementsIn(statements).flatMap(({ code }) => descendantsOf(code))
  const tests = testsIn(statements, new Map(), language)
  const named = (found: Node[]): string[] => [...new Set(found.flatMap(({ name }) => name ?? []))]
  const scalars = nodes.filter(({ kind }) => kind === 'value').map(({ value }) => value ?? null)
  return {
    tests,
    words: named(nodes),
    fields: named(nodes.filter(({ kind }) => kind === 'field')),
    // The tests add what their assertions imply, such as the null of `assert_nil`.
    literals: [...scalars, ...tests.flatMap(({ literals }) => literals)],
    moduleName: language.moduleName?.(statements),
  }
}

function testsIn(
  statements: readonly Statement[],
  outer: ReadonlyMap<string, Node>,
  dialect: Dialect,
): OutlinedTest[] {
  const helpers = new Map(outer)
  for (const { kind, name, code } of statements) if (kind === 'helper') helpers.set(name!, code)
  return statements.flatMap(({ kind, name = '', start, end, code, body, isDynamic }) => {
    if (body) return testsIn(body, helpers, dialect)
    if (kind !== 'test') return []
    return { title: name, start, end, isDynamic, ...factsOf(code, helpers, dialect) }
  })
}

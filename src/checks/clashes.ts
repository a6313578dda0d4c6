// Finds new tests that clash with another test in the file: one hides or repeats the other.
import { isDeepStrictEqual } from 'node:util'
import { fieldOf, type SyntaxNode } from '../support/grammar.ts'
import { unlessInvalid } from '../support/problem.ts'
import { quote } from '../support/words.ts'
import { lineNumberAt } from '../support/edit/text.ts'
import { fullDescription, type Case } from '../track/cases/case.ts'
import { entryOf } from '../engine/layout/file.ts'
import { codeOf, type Test } from '../engine/map/mapped-suite.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import type { ReadingFacts } from '../engine/suite-facts.ts'
import { loadSuiteFacts } from '../engine/target.ts'
import { hasTitleAndData } from '../pairing/pairing.ts'
import { identityOf } from '../reader/identity.ts'
import { enclosingGroups, type ReadGroup, type ReadTest } from '../reader/model.ts'
import { createSuiteReader } from '../reader/suite.ts'
import type { SourceSpan } from '../reader/terms.ts'
import { createValueReader } from '../reader/values.ts'
import { declaresTitle, locateGeneratedTests, type GeneratedPart } from '../runner/match-results.ts'
import { fileText } from '../runner/partial-suite.ts'
import type { NewTestFinding } from './finding.ts'
import { testFor } from './mutant-tests.ts'

/**
 * Another test that has the same name or code as a new test, or tests the same case differently.
 */
interface Clash {
  shares: 'name' | 'code' | 'case'
  /** The other test, if it is generated. */
  generated?: Test
  /** The other test's title, if known. */
  title?: string
}

/** A test as the reader finds it in the file. */
interface DeclaredTest {
  /** The test's title, and also its name if it has both. */
  labels: Label[]
  firstLine: number
  lastLine: number
  /** Absent for a test that is declared inside a condition or a loop. */
  read?: ReadTest
}

interface Label {
  text: string
  /** Equal for two tests that have the same label in the same scope. */
  key: string
}

type ClashFinder = (test: Test) => Clash[]

/** Returns the findings for each new case whose test clashes with any other test in the file. */
export async function findClashes(
  workspace: Workspace,
  draft: Draft,
  newCases: readonly Case[],
): Promise<Map<Case, NewTestFinding[]>> {
  const findings = new Map<Case, NewTestFinding[]>()
  if (newCases.length === 0) return findings
  const [path] = draft.request.files.test
  const text = fileText(draft)
  const part = locateGeneratedTests(workspace, draft, { path, text, encoding: 'utf-8' })
  const facts = await loadSuiteFacts(workspace.target)
  const declarations = facts && (await readDeclarations(facts, path, text))
  const byText = createTextClashFinder(draft, part, workspace.target.comment)

  for (const item of newCases) {
    const test = testFor(draft, item)
    const clashes =
      (declarations && findDeclaredClashes(item, test, declarations, part)) ?? byText(test)
    // Two methods with different names may always have shared a title. Neither hides the other.
    const kept = entryOf(draft.request.module.layout, item)?.title
    const isNamed = draft.request.target.reportedName?.(test) === test.name
    const isOldTitle = ({ shares, title }: Clash): boolean =>
      shares === 'name' && isNamed && kept !== undefined && title === kept && title !== test.name
    const realClashes = clashes.filter(
      (clash) => !isUpstreamDuplicate(test, clash) && !isOldTitle(clash),
    )
    const firstOfEach = (['name', 'code', 'case'] as const).flatMap(
      (shares) => realClashes.find((clash) => clash.shares === shares) ?? [],
    )
    if (firstOfEach.length > 0) findings.set(item, firstOfEach.map(findingOf))
  }
  return findings
}

/** Returns every test in the file, or `undefined` if the file does not parse. */
async function readDeclarations(
  facts: ReadingFacts,
  path: string,
  text: string,
): Promise<DeclaredTest[] | undefined> {
  const read = await createSuiteReader(facts, path)
  const suite = unlessInvalid(() => read(text))
  const linesOf = ({ start, end }: SourceSpan): Omit<DeclaredTest, 'labels'> => ({
    firstLine: lineNumberAt(text, start),
    lastLine: lineNumberAt(text, end),
  })
  if ('tokens' in facts)
    return suite?.tests.map((test) => ({ labels: [labelIn(test)], ...linesOf(test), read: test }))
  const valueOf = createValueReader(facts)

  const labelOf = (node: SyntaxNode, scope: readonly string[]): Label => {
    const value = valueOf(node)
    const label = value && 'text' in value ? value.text : node.text
    // Some languages ignore the case of a method's name.
    return { text: label, key: JSON.stringify([...scope, value ? label : label.toLowerCase()]) }
  }
  const declare = (
    span: SourceSpan,
    title: SyntaxNode,
    scope: readonly string[],
  ): DeclaredTest => ({
    labels: [nameAfter(title, span, suite!.tree) ?? [], title]
      .flat()
      .map((node) => labelOf(node, scope)),
    ...linesOf(span),
  })
  const inSupport = (node: SyntaxNode, scope: readonly string[]): DeclaredTest[] => {
    if (!node.named) return []
    const test = facts.test(node, [])
    if (test) return [declare(node, test.title, scope)]
    const group = facts.group(node, [])
    const inner = group ? [...scope, labelOf(group.title, scope).text] : scope
    return (group?.body ?? node.children).flatMap((child) => inSupport(child, inner))
  }
  const inGroup = ({ items }: ReadGroup, scope: readonly string[]): DeclaredTest[] =>
    items.flatMap((item) => {
      if (item.kind === 'group') return inGroup(item, [...scope, item.title])
      if (item.kind === 'test') return { ...declare(item, item.titleNode, scope), read: item }
      return item.definesTests ? item.terms.flatMap(({ node }) => inSupport(node, scope)) : []
    })
  return suite && inGroup(suite.root, [])
}

/** The generic reader identifies a test by its name or number, and otherwise by its title. */
function labelIn(test: ReadTest): Label {
  const number = test.placeholders?.find(({ kind }) => kind === 'number')
  const text = test.nameNode?.text ?? test.title
  const scope = enclosingGroups(test).map(({ title }) => title)
  return { text, key: JSON.stringify([...scope, text.toLowerCase(), number?.start]) }
}

/** Finds the name that follows the title, for a test whose title is in an annotation. */
function nameAfter(title: SyntaxNode, test: SourceSpan, node: SyntaxNode): SyntaxNode | undefined {
  const name = node.start >= test.start ? fieldOf(node, 'name') : undefined
  if (name) return name.start >= title.end ? name : undefined
  const inner = node.children.find(({ start, end }) => start < test.end && end >= test.end)
  return inner && inner.start <= title.start ? nameAfter(title, test, inner) : undefined
}

/** Returns `undefined` if the reader did not find the test. */
function findDeclaredClashes(
  item: Case,
  test: Test,
  declarations: readonly DeclaredTest[],
  { tests }: GeneratedPart,
): Clash[] | undefined {
  const generatedIn = ({ firstLine, lastLine }: DeclaredTest): Test | undefined =>
    tests.find(({ line = 0 }) => line >= firstLine && line <= lastLine)?.test
  const own = declarations.find((declaration) => generatedIn(declaration) === test)
  if (!own) return undefined
  return declarations.flatMap((other) => {
    if (other === own) return []
    const generated = generatedIn(other)
    const clashes: Clash[] = other.labels
      .filter(({ key }) => own.labels.some((label) => label.key === key))
      .map(({ text }) => ({ shares: 'name', generated, title: text }))
    const otherTest = { generated, title: other.labels[0]!.text }
    if (!other.read) return clashes
    if (own.read && identityOf(other.read) === identityOf(own.read))
      clashes.push({ shares: 'code', ...otherTest })
    if (clashes.length === 0 && !generated && hasTitleAndData(other.read, item))
      clashes.push({ shares: 'case', ...otherTest })
    return clashes
  })
}

/** The fallback without a reader: compares names and bodies as text, with the file as one scope. */
function createTextClashFinder(
  { request }: Draft,
  { tests }: GeneratedPart,
  comment: string,
): ClashFinder {
  const linesOf = (text: string): string[] =>
    text
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => line !== '' && !line.startsWith(comment))
  const codeIn = (test: Test): string => linesOf(codeOf([test]).join('\n')).join('\n')
  const handWritten = linesOf(request.handWritten)

  return (test) => {
    const { reportedName } = tests.find((item) => item.test === test)!
    const name = reportedName?.split(' -> ').at(-1) ?? test.name
    const code = codeIn(test)
    const clashes: Clash[] = []
    if (handWritten.some((line) => declaresTitle(line, [name, `test ${name}`, test.description])))
      clashes.push({ shares: 'name', title: reportedName ? name : test.description })
    if (`\n${handWritten.join('\n')}\n`.includes(`\n${code}\n`)) clashes.push({ shares: 'code' })
    for (const { test: generated, reportedName: otherName } of tests) {
      if (generated === test) continue
      const otherTest = { generated, title: generated.description }
      if ((otherName ?? fullDescription(generated)) === (reportedName ?? fullDescription(test)))
        clashes.push({ shares: 'name', ...otherTest })
      if (codeIn(generated) === code) clashes.push({ shares: 'code', ...otherTest })
    }
    return clashes
  }
}

/** Upstream has some cases twice with different descriptions, so their tests may be identical. */
function isUpstreamDuplicate(test: Test, { shares, generated }: Clash): boolean {
  if (shares !== 'code' || !generated) return false
  const dataOf = ({ property, input, expected }: Test): unknown => [property, input, expected]
  return (
    isDeepStrictEqual(dataOf(test), dataOf(generated)) &&
    fullDescription(test) !== fullDescription(generated)
  )
}

function findingOf({ shares, generated, title }: Clash): NewTestFinding {
  const other = generated
    ? `the test of the case ${quote(fullDescription(generated))}${generated.uuid ? ` (${generated.uuid})` : ''}`
    : title === undefined
      ? 'a hand-written test'
      : `the hand-written test ${quote(title)}`
  if (shares === 'name') {
    return {
      message: `The test has the same name as ${other}, so one may hide the other.`,
      hint: generated
        ? 'Rename one of the tests with "title" in the generator, or exclude one of the cases.'
        : 'Rename the hand-written test, or delete it if the new test replaces it.',
    }
  }
  return {
    message:
      shares === 'code'
        ? `The test has the same code as ${other}.`
        : `The test has the same title and data as ${other}.`,
    hint: generated
      ? 'Make the generator use the data that differs between the two cases, or exclude one of them.'
      : 'Delete the hand-written test, or exclude the case.',
  }
}

// Finds the new tests that hide another test of their file, are hidden by one, or repeat one.
import { isDeepStrictEqual } from 'node:util'
import type { SyntaxNode } from '../support/grammar.ts'
import { unlessInvalid } from '../support/problem.ts'
import { quote } from '../support/words.ts'
import { fullDescription, type Case } from '../track/cases/case.ts'
import { codeOf, type Test } from '../engine/map/map-suite.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import type { SuiteFacts } from '../engine/suite-facts.ts'
import { identityOf } from '../reader/identity.ts'
import { groupsOf, type ReadGroup, type ReadTest } from '../reader/model.ts'
import { createSuiteReader } from '../reader/suite.ts'
import { createValueReader } from '../reader/values.ts'
import { declaresTitle, generatedPart, type GeneratedPart } from '../runner/account.ts'
import { fileText } from '../runner/test-job.ts'
import type { Finding } from './finding.ts'

/** Another test of the file that has a new test's name or its code. */
interface Clash {
  shares: 'name' | 'code'
  /** The other test, if it is generated. */
  generated?: Test
  /** Its title, if that is known. */
  title?: string
}

/** A test as the reader finds it in the file. */
interface Declaration {
  title: string
  /** The same for two tests that have one title in one scope. */
  key: string
  line: number
  /** Absent for a test that is declared under a condition or in a loop. */
  identity?: string
}

type ClashFinder = (test: Test) => Clash[]

/** The findings for each new case whose test clashes with another, hand-written or generated. */
export async function findClashes(
  workspace: Workspace,
  draft: Draft,
  newCases: readonly Case[],
): Promise<Map<Case, Finding[]>> {
  const findings = new Map<Case, Finding[]>()
  if (newCases.length === 0) return findings
  const [path] = draft.request.files.test
  const text = fileText(draft, draft.text)
  const part = generatedPart(workspace, draft, { path, text, encoding: 'utf-8' })
  const facts = await workspace.target.suiteFacts?.()
  const declarations = facts && (await readDeclarations(facts, path, text))
  const byText = clashesInText(draft, part, workspace.target.comment)

  for (const item of newCases) {
    const test = draft.suite.tests[draft.selection.included.indexOf(item)]!
    const clashes = (declarations && declaredClashes(test, declarations, part)) ?? byText(test)
    const faults = clashes.filter((clash) => !isRightfulTwin(test, clash))
    const firstOfEach = (['name', 'code'] as const).flatMap(
      (shares) => faults.find((clash) => clash.shares === shares) ?? [],
    )
    if (firstOfEach.length > 0) findings.set(item, firstOfEach.map(findingOf))
  }
  return findings
}

/** Every test of the file, or nothing if the file does not parse. */
async function readDeclarations(
  facts: SuiteFacts,
  path: string,
  text: string,
): Promise<Declaration[] | undefined> {
  const read = await createSuiteReader(facts, path)
  const suite = unlessInvalid(() => read(text))
  const valueOf = createValueReader(facts)

  const declare = (node: SyntaxNode, group: ReadGroup, test?: ReadTest): Declaration => {
    const value = valueOf(node)
    const title = value && 'text' in value ? value.text : node.text
    const scope = [...groupsOf(group), group].map((outer) => outer.title)
    return {
      title,
      // Some languages ignore the case of a method's name.
      key: JSON.stringify([...scope, value ? title : title.toLowerCase()]),
      line: text.slice(0, node.start).split('\n').length,
      identity: test && identityOf(test),
    }
  }
  const titlesIn = (node: SyntaxNode): SyntaxNode[] => {
    if (!node.named || facts.group(node, [])) return []
    const title = facts.test(node, [])?.title
    return title ? [title] : node.children.flatMap(titlesIn)
  }
  const declarationsIn = (group: ReadGroup): Declaration[] =>
    group.items.flatMap((item) => {
      if (item.kind === 'group') return declarationsIn(item)
      if (item.kind === 'test') return declare(item.titleNode, group, item)
      const titles = item.makesTests ? item.terms.flatMap(({ node }) => titlesIn(node)) : []
      return titles.map((title) => declare(title, group))
    })
  return suite && declarationsIn(suite.root)
}

/** Gives nothing if the reader has not found the test. */
function declaredClashes(
  test: Test,
  declarations: readonly Declaration[],
  { tests }: GeneratedPart,
): Clash[] | undefined {
  const generatedAt = (line: number): Test | undefined =>
    tests.find((item) => item.line === line)?.test
  const own = declarations.find(({ line }) => generatedAt(line) === test)
  if (!own) return undefined
  return declarations.flatMap((other): Clash[] => {
    if (other === own) return []
    const place = { title: other.title, generated: generatedAt(other.line) }
    const hasSameCode = own.identity !== undefined && other.identity === own.identity
    return [
      ...(other.key === own.key ? [{ shares: 'name' as const, ...place }] : []),
      ...(hasSameCode ? [{ shares: 'code' as const, ...place }] : []),
    ]
  })
}

/** Without a reader, names and bodies are compared as text, and the whole file counts as one scope. */
function clashesInText({ request }: Draft, { tests }: GeneratedPart, comment: string): ClashFinder {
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
      const place = { generated, title: generated.description }
      if ((otherName ?? fullDescription(generated)) === (reportedName ?? fullDescription(test)))
        clashes.push({ shares: 'name', ...place })
      if (codeIn(generated) === code) clashes.push({ shares: 'code', ...place })
    }
    return clashes
  }
}

/** Upstream has some cases twice, under different descriptions. Their tests are rightly the same. */
function isRightfulTwin(test: Test, { shares, generated }: Clash): boolean {
  if (shares !== 'code' || !generated) return false
  const dataOf = ({ property, input, expected }: Test): unknown => [property, input, expected]
  return (
    isDeepStrictEqual(dataOf(test), dataOf(generated)) &&
    fullDescription(test) !== fullDescription(generated)
  )
}

function findingOf({ shares, generated, title }: Clash): Finding {
  const other = generated
    ? `the test of the case ${quote(fullDescription(generated))}${generated.uuid ? ` (${generated.uuid})` : ''}`
    : title === undefined
      ? 'a hand-written test'
      : `the hand-written test ${quote(title)}`
  if (shares === 'name') {
    return {
      message: `The test has the same name as ${other}, so one may hide the other.`,
      hint: generated
        ? 'Give one of them another name with "title" in the generator, or exclude one of the cases.'
        : 'Rename the hand-written test, or delete it if the new test replaces it.',
    }
  }
  return {
    message: `The test has the same code as ${other}.`,
    hint: generated
      ? 'Make the generator write what differs between the two cases, or exclude one of them.'
      : 'Delete the hand-written test, or exclude the case.',
  }
}

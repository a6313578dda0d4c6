import type { ImportDeclaration, Node } from '@babel/types'
import { TrackgenError } from '../../support/problem.ts'
import { applyEdits, type Edit } from '../../support/edit/text.ts'
import { parseModule } from '../../support/modules/syntax-tree.ts'
import type { HandWritten, KeepRequest } from '../../engine/adoption.ts'
import { declaredBy, groupBody, wordsIn } from './suite-calls.ts'

/** Cuts the old suite down to the kept tests, with the groups, helpers and imports that they need. */
export function keep({ text, outline, kept, generated }: KeepRequest): HandWritten {
  const { body } = parseModule(text).program
  const header = body[0]?.type === 'ImportDeclaration' ? text.slice(0, body[0].start!) : ''
  const above = header.trim() ? header : ''
  if (kept.length === 0) return { above, below: '' }

  const dropped = new Set(
    outline.tests.filter((test) => !kept.includes(test)).map(({ start }) => start),
  )
  const holdsKept = (node: Node): boolean =>
    kept.some(({ start }) => start >= node.start! && start < node.end!)
  const isDropped = (node: Node): boolean =>
    dropped.has(node.start!) || (groupBody(node) !== undefined && !holdsKept(node))
  const rest = withoutUnused(remove(text, isDropped, header.length))

  const statements = parseModule(rest).program.body
  const made = parseModule(generated).program.body
  const used = new Set(statements.filter((node) => !isImport(node)).flatMap(wordsIn))
  const imports = statements
    .filter(isImport)
    .flatMap((node) => neededImport(rest, node, used, made) ?? [])
  const code = applyEdits(
    rest,
    statements.filter(isImport).map(({ start, end }) => ({ start: start!, end: end!, text: '' })),
  ).trim()

  // In a block of its own, an old helper hides a generated one of the same name.
  const taken = made.flatMap(declaredBy)
  const clashes = statements
    .filter((node) => !isImport(node))
    .flatMap(declaredBy)
    .some((name) => taken.includes(name))
  return {
    above,
    below: `\n${[imports.join('\n'), clashes ? `{\n${code}\n}` : code].filter(Boolean).join('\n\n')}\n`,
  }
}

function isImport(node: Node): node is ImportDeclaration {
  return node.type === 'ImportDeclaration'
}

/** Removes statements at the top or in groups, each with the comments that lead up to it. */
function remove(
  text: string,
  isUnwanted: (node: Node, siblings: readonly Node[]) => boolean,
  from = 0,
): string {
  const editsIn = (statements: readonly Node[]): Edit[] =>
    statements.flatMap((node, index) => {
      if (!isUnwanted(node, statements)) return editsIn(groupBody(node) ?? [])
      const lineBefore = statements[index - 1]?.loc?.end.line ?? 0
      const start =
        node.leadingComments?.find(({ loc }) => loc!.start.line > lineBefore)?.start ?? node.start!
      const tail = /^[ \t]*(?:\/\/.*)?\s*/.exec(text.slice(node.end!))![0]
      return { start, end: node.end! + tail.length, text: '' }
    })
  return applyEdits(text, [
    { start: 0, end: from, text: '' },
    ...editsIn(parseModule(text).program.body),
  ])
}

/** A helper may be the last user of another, so this repeats until nothing goes. */
function withoutUnused(text: string): string {
  const isUnused = (node: Node, siblings: readonly Node[]): boolean => {
    const names = isImport(node) ? [] : declaredBy(node)
    return (
      names.length > 0 &&
      !siblings.some(
        (other) => other !== node && wordsIn(other).some((word) => names.includes(word)),
      )
    )
  }
  const smaller = remove(text, isUnused)
  return smaller === text ? text : withoutUnused(smaller)
}

/** The part of an import that the kept code uses and the generated code does not bring. */
function neededImport(
  text: string,
  node: ImportDeclaration,
  used: ReadonlySet<string>,
  made: readonly Node[],
): string | undefined {
  const source = (part: Node): string => text.slice(part.start!, part.end!)
  if (node.specifiers.length === 0) return source(node)
  const needed = node.specifiers.filter(({ local: { name } }) => {
    const rival = made.find((other) => declaredBy(other).includes(name))
    if (!used.has(name) || !rival) return used.has(name)
    if (isImport(rival) && meaningOf(rival, name) === meaningOf(node, name)) return false
    throw new TrackgenError(`the generated code has another meaning for the name ${name}`)
  })
  if (needed.length === 0) return undefined
  const named = needed.filter(({ type }) => type === 'ImportSpecifier').map(source)
  const clauses = [
    ...needed.filter(({ type }) => type !== 'ImportSpecifier').map(source),
    ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : []),
  ]
  return `import ${node.importKind === 'type' ? 'type ' : ''}${clauses.join(', ')} from ${text.slice(node.source.start!, node.end!)}`
}

function meaningOf({ specifiers, source }: ImportDeclaration, name: string): string {
  const specifier = specifiers.find(({ local }) => local.name === name)!
  const exported =
    specifier.type === 'ImportSpecifier' ? wordsIn(specifier.imported).join() : specifier.type
  return `${exported} ${source.value.startsWith('.') ? source.value.replace(/\.[cm]?[jt]s$/, '') : 'the framework'}`
}

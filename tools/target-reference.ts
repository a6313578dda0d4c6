// The reference for a track's own target, from the types and their doc comments.
import { format, resolveConfig } from 'prettier'
import ts from 'typescript'
import { packagePath } from '../src/support/package.ts'

/** Each is followed by the types that it names, and theirs, unless they are on the page already. */
const SECTIONS = {
  'Writing code': 'Syntax',
  "A suite's template": 'SuiteData',
  "A stub's template": 'StubData',
  'Reading types': 'Typing',
  'Running suites': 'Runner',
  'Reading suites': 'SuiteFacts',
  'The target': 'Target',
}

type Declaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration

export async function targetReference(): Promise<string> {
  const entry = packagePath('src', 'index.ts')
  const program = ts.createProgram([entry], {
    module: ts.ModuleKind.NodeNext,
    allowImportingTsExtensions: true,
    noLib: true,
    types: [],
  })
  const checker = program.getTypeChecker()
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(entry)!)!,
  )
  const declarationOf = (symbol: ts.Symbol | undefined): Declaration | undefined => {
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias
    return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations?.find(isOurs)
  }

  const shown = new Set<Declaration>()
  const reach = (root: Declaration): Declaration[] => {
    const found = new Set([root])
    const visit = (node: ts.Node): void => {
      const named = ts.isIdentifier(node) && declarationOf(checker.getSymbolAtLocation(node))
      if (named && !shown.has(named)) found.add(named)
      ts.forEachChild(node, visit)
    }
    // A set's iterator also gives what is added on the way.
    for (const declaration of found) visit(declaration)
    for (const declaration of found) shown.add(declaration)
    return [...found]
  }
  const text = Object.entries(SECTIONS)
    .flatMap(([title, root]) => [
      `## ${title}`,
      ...reach(declarationOf(exported.find(({ name }) => name === root))!).map(describe),
    ])
    .join('\n\n')
  return format(text, { ...(await resolveConfig(entry)), parser: 'markdown' })
}

function isOurs(node: ts.Node): node is Declaration {
  return (
    (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) &&
    !node.getSourceFile().fileName.includes('/node_modules/')
  )
}

function describe(declaration: Declaration): string {
  const heading = `### \`${declaration.name.text}\``
  if (ts.isTypeAliasDeclaration(declaration)) {
    const code = `\`\`\`ts\n${declaration.getText().replace(/^export /, '')}\n\`\`\``
    return [heading, commentOn(declaration), code].filter(Boolean).join('\n\n')
  }
  const bases = declaration.heritageClauses?.flatMap(({ types }) => types.map(signatureOf)) ?? []
  const members = declaration.members.map((member) => {
    const comment = commentOn(member).replaceAll('\n', '\n  ')
    return `- ${signatureOf(member)}${comment && `\\\n  ${comment}`}`
  })
  const inherited = bases.length > 0 ? `It has all of ${bases.join(' and ')}.` : ''
  return [heading, commentOn(declaration), inherited, members.join('\n')]
    .filter(Boolean)
    .join('\n\n')
}

/** On one line, as inline code. */
function signatureOf(node: ts.Node): string {
  const text = node
    .getText()
    .replace(/\/\*\*[^]*?\*\/\s*/g, '')
    .replace(/([^\s{(,<|])\n\s*(?=[\w])/g, '$1; ')
    .replace(/\s+/g, ' ')
    .replace(/\( /g, '(')
    .replace(/,? \)/g, ')')
  return `\`${text}\``
}

function commentOn(node: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.comment
  return ts.getTextOfJSDocComment(comment) ?? ''
}

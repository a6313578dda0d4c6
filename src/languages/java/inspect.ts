// Warns of things in an exercise that Gradle accepts, but the site's test runner does not.
import fs from 'node:fs'
import path from 'node:path'
import { isFolder } from '../../support/files/paths.ts'
import { placeAt, readText } from '../../support/files/text.ts'
import { fieldOf, loadGrammar, type SyntaxNode } from '../../support/grammar.ts'
import { warning, type Problem } from '../../support/problem.ts'
import type { ExerciseFiles } from '../../track/exercise.ts'
import { declaredLibraries } from './gradle.ts'
import { GRAMMAR } from './grammar.ts'
import { maskLiterals } from './layout.ts'

/** The libraries in the build.gradle of the site's test runner, and their dependencies. */
const SITE_LIBRARIES = `
  org.junit.jupiter:junit-jupiter org.junit.jupiter:junit-jupiter-api
  org.junit.jupiter:junit-jupiter-engine org.junit.jupiter:junit-jupiter-params
  org.junit.platform:junit-platform-commons org.junit.platform:junit-platform-engine
  org.junit.platform:junit-platform-launcher org.opentest4j:opentest4j
  org.apiguardian:apiguardian-api org.assertj:assertj-core net.bytebuddy:byte-buddy
  org.json:json io.reactivex.rxjava2:rxjava org.reactivestreams:reactive-streams
  com.google.guava:guava org.jspecify:jspecify com.google.auto.value:auto-value-annotations
  com.google.errorprone:error_prone_annotations com.github.javaparser:javaparser-core
  com.fasterxml.jackson.core:jackson-annotations com.fasterxml.jackson.core:jackson-core
  com.fasterxml.jackson.core:jackson-databind com.fasterxml.jackson.datatype:jackson-datatype-jdk8
`.split(/\s+/)

/** The grammar is older than these features, so they are searched for in the text. */
const UNKNOWN_TO_GRAMMAR = {
  'a module import': /\bimport\s+module\s+\w/g,
  'a statement before super() or this()': /(?<=[;}]\s*)\b(?:super|this)\s*\(/g,
}
const STATEMENT_PARENTS =
  /^(?:block|constructor_body|switch_block_statement_group|(?:if|while|do|for|enhanced_for|labeled|expression)_statement)$/

export async function inspect(folder: string, files: ExerciseFiles): Promise<Problem[]> {
  const root = path.join(folder, 'src', 'test', 'java')
  const names = isFolder(root) ? fs.readdirSync(root, { recursive: true, encoding: 'utf8' }) : []
  const tests = new Set([...files.test, ...names.sort().map((name) => path.join(root, name))])
  const syntax = [...tests].filter((file) => file.endsWith('.java')).map(checkSyntax)
  const libraries = declaredLibraries(folder)
    .filter(({ artifact }) => !SITE_LIBRARIES.includes(artifact))
    .map(({ artifact, place }) =>
      warning(
        `The site's test runner does not have ${artifact}, so code that uses it fails there.`,
        {
          ...place,
          hint: 'Remove the library, or ask for it to be added to build.gradle in exercism/java-test-runner.',
        },
      ),
    )
  return [...(await Promise.all(syntax)).flat(), ...libraries]
}

/** The site finds tests with a parser for Java 11, and ignores a file which that parser rejects. */
async function checkSyntax(testFile: string): Promise<Problem[]> {
  const file = readText(testFile)
  const code = maskLiterals(file?.text ?? '')
  // The site compiles with a recent JDK, so a file that has no tests may use any syntax.
  if (!file || !/@(?:[\w.]+\.)?(?:Parameterized)?Test\b/.test(code)) return []
  const parse = await loadGrammar(GRAMMAR)
  const found = [
    ...Object.entries(UNKNOWN_TO_GRAMMAR).flatMap(([what, pattern]) =>
      [...code.matchAll(pattern)].map(({ index }) => ({ what, offset: index })),
    ),
    ...newerSyntaxIn(parse(file.text)),
  ].map(({ what, offset }) => ({ what, place: placeAt(file, offset) }))
  const [first] = found
  if (!first) return []
  const message = `The site reads test files as Java 11, but this file has ${first.what}. Students would see only a pass or a fail, without the names, messages or code of its tests.`
  const lines = new Set(found.map(({ what, place }) => `line ${place.line}: ${what}`))
  return [
    warning(message, {
      ...first.place,
      detail: lines.size > 1 ? [...lines].join('\n') : undefined,
      hint: 'Rewrite that code in Java 11 syntax, or move it to a file that has no tests. If the code is generated, change the generator.',
    }),
  ]
}

function newerSyntaxIn(node: SyntaxNode): { what: string; offset: number }[] {
  return node.children.flatMap((child) => {
    const what = newerFeature(child, node)
    return [...(what ? [{ what, offset: child.start }] : []), ...newerSyntaxIn(child)]
  })
}

function newerFeature(node: SyntaxNode, parent: SyntaxNode): string | undefined {
  const has = (...types: string[]): boolean =>
    node.children.some(({ type }) => types.includes(type))
  switch (node.type) {
    case 'string_literal':
      return node.text.startsWith('"""') ? 'a text block' : undefined
    case 'record_declaration':
      return 'a record'
    case 'instanceof_expression':
      return fieldOf(node, 'name') || has('record_pattern') ? 'pattern matching' : undefined
    case 'switch_expression':
      // The grammar uses this type for a switch statement too. The site's parser accepts the
      // statement, even with arrows.
      return STATEMENT_PARENTS.test(parent.type) ? undefined : 'a switch expression'
    case 'switch_label':
      if (has('pattern', 'type_pattern', 'record_pattern')) return 'pattern matching'
      return has(',') ? 'a case with several labels' : undefined
    case 'sealed':
    case 'non-sealed':
      return 'a sealed type'
    case 'underscore_pattern':
      return 'an unnamed variable'
    case 'identifier':
      return node.text === '_' ? 'an unnamed variable' : undefined
    case 'enum_declaration':
    case 'interface_declaration':
      return STATEMENT_PARENTS.test(parent.type) ? 'a local enum or interface' : undefined
    case 'method_declaration':
      return parent.type === 'program' ? 'a method outside a class' : undefined
    default:
      return undefined
  }
}

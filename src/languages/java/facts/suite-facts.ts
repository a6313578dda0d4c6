import type { SuiteFacts, TestParts } from '../../../engine/suite-facts.ts'
import { fieldOf, type SyntaxNode } from '../../../support/grammar.ts'
import { getOwn } from '../../../support/values.ts'
import { childOfType, namedChildren } from '../../shared/nodes.ts'
import { GRAMMAR, modifiersOf } from '../grammar.ts'
import { tidyImports } from '../imports.ts'
import { enableOptional } from '../site.ts'
import { simpleName } from '../exceptions.ts'
import { literals } from './values.ts'

const TESTS = ['Test', 'ParameterizedTest', 'RepeatedTest', 'TestFactory']
/** The site deletes these annotations, even if they give a reason. */
const SKIPS = ['Disabled', 'Ignore']

/**
 * The types that can convert a number that is assigned to them. Each pattern matches the literals
 * that the type does not convert.
 */
const WIDENING: Record<string, RegExp> = {
  long: /^-?[\d_]+L$/,
  double: /^-?[\d_]*\.\d+$/,
  char: /^'/,
  ...Object.fromEntries(
    ['byte', 'short', 'float', 'Object', 'Number'].map((name) => [name, /(?!)/]),
  ),
}

export const facts: SuiteFacts = {
  grammar: GRAMMAR,
  test,
  group(node) {
    const title = fieldOf(node, 'name')
    if (node.type !== 'class_declaration' || !title) return undefined
    const annotations = annotationsOf(node)
    return {
      title,
      body: namedChildren(fieldOf(node, 'body')),
      isPending: annotations.some(isOneOf(SKIPS)),
      conditions: [
        ...[
          ...annotations.filter((item) => !isOneOf([...SKIPS, 'DisplayName', 'Nested'])(item)),
          ...node.children.filter(({ field }) => field === 'superclass' || field === 'interfaces'),
        ].map(({ text }) => text),
        // JUnit ignores an inner class without this annotation.
        ...(annotations.some(isOneOf(['Nested'])) ? [] : ['not nested']),
      ],
    }
  },
  literals,
  wrappers: ['parenthesized_expression'],
  unorderedKeys: true,
  variables: {
    declaration(node) {
      const [declarator, other] = node.children.filter(({ field }) => field === 'declarator')
      const [name, value] = [fieldOf(declarator, 'name'), fieldOf(declarator, 'value')]
      if (node.type !== 'local_variable_declaration' || other || !name || !value) return undefined
      const converts = getOwn(WIDENING, fieldOf(node, 'type')!.text)?.test(value.text) === false
      return converts ? undefined : { name, value }
    },
    isUse: ({ type, field = '' }) =>
      type === 'identifier' && !['name', 'field', 'left'].includes(field),
    eager: [
      'expression_statement',
      'local_variable_declaration',
      'variable_declarator',
      'method_invocation',
      'object_creation_expression',
      'argument_list',
      'field_access',
      'array_creation_expression',
      'array_initializer',
    ],
    calls: ['method_invocation', 'object_creation_expression'],
  },
  tidy: tidyImports,
}

function test(node: SyntaxNode): TestParts | undefined {
  const annotations = node.type === 'method_declaration' ? annotationsOf(node) : []
  if (!annotations.some(isOneOf(TESTS))) return undefined
  const [displayName] = namedChildren(
    fieldOf(annotations.find(isOneOf(['DisplayName'])), 'arguments'),
  )
  const optional = annotations.find(({ text }) => enableOptional(text) === '')
  const limit = annotations.find(({ text }) => /^@[\w.]*\bTimeout\(\d+\)$/.test(text))
  const isRoutine = (item: SyntaxNode): boolean =>
    [optional, limit].includes(item) ||
    item.text === '@Test' ||
    isOneOf([...SKIPS, 'DisplayName'])(item)
  const parameters = namedChildren(fieldOf(node, 'parameters'))
  // JUnit ignores a test that is private or static, or that returns a value.
  const unusualParts = [...modifiersOf(node), fieldOf(node, 'type')!].filter(
    (part) => !annotations.includes(part) && !/^(?:public|protected|final|void)$/.test(part.text),
  )
  const thrown = namedChildren(childOfType(node, 'throws'))
  return {
    title: displayName ?? fieldOf(node, 'name')!,
    body: namedChildren(fieldOf(node, 'body')),
    isPending: annotations.some(isOneOf(SKIPS)),
    isOptional: optional !== undefined,
    declaresErrors: thrown.length > 0,
    timeout: limit && Number(/\((\d+)/.exec(limit.text)![1]),
    conditions: [
      ...[...annotations.filter((item) => !isRoutine(item)), ...unusualParts, ...parameters].map(
        ({ text }) => text,
      ),
      ...thrown.map(({ text }) => `throws ${text}`).sort(),
    ],
  }
}

function annotationsOf(node: SyntaxNode): SyntaxNode[] {
  return modifiersOf(node).filter(({ type }) => type.endsWith('annotation'))
}

function isOneOf(names: readonly string[]): (annotation: SyntaxNode) => boolean {
  return (annotation) => names.includes(simpleName(fieldOf(annotation, 'name')!.text))
}

import fs from 'node:fs'
import path from 'node:path'
import { XMLParser, XMLValidator } from 'fast-xml-parser'
import { exists, isFolder, listFolder } from '../support/files/paths.ts'
import type { TestOutcome, TestReport } from '../engine/runner.ts'

/** An XML element in the parser's `preserveOrder` format: `{ tag: children, ':@': attributes }`. */
type XmlNode = Record<string, unknown> & { ':@'?: Record<string, string> }

const MAX_MESSAGE_LINES = 20
/** A `warning` can mean that a test was aborted or never started. */
const FAILURE_TAGS = ['failure', 'error', 'warning']
/** Some runners mark a disabled test only by its `status`. */
const NOT_RUN = /^(?:notrun|disabled|skipped)$/

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  // Without this, a numeric reference such as &#10; stays as it is.
  htmlEntities: true,
})

/** Reads a JUnit XML file, or all in a folder. A missing or truncated report is incomplete. */
export function readJUnitFiles(location: string): TestReport {
  const files = isFolder(location)
    ? listFolder(location)
        .filter((name) => name.endsWith('.xml'))
        .map((name) => path.join(location, name))
    : [location].filter(exists)
  const reports = files.map((file) => readJUnit(fs.readFileSync(file, 'utf8')))
  return {
    tests: reports.flatMap(({ tests }) => tests),
    isComplete: reports.length > 0 && reports.every(({ isComplete }) => isComplete),
  }
}

/** A test's name combines its `classname` and its `name`. */
export function readJUnit(xml: string): TestReport {
  if (XMLValidator.validate(xml) !== true) return { tests: [], isComplete: false }
  return { tests: testsIn(parser.parse(xml) as XmlNode[]), isComplete: true }
}

function testsIn(nodes: readonly XmlNode[]): TestOutcome[] {
  return nodes.flatMap((node) =>
    'testcase' in node
      ? outcomeOf(node)
      : testsIn((node.testsuites ?? node.testsuite ?? []) as XmlNode[]),
  )
}

function outcomeOf(node: XmlNode): TestOutcome {
  const { classname, name = '', time, status } = node[':@'] ?? {}
  const children = node.testcase as XmlNode[]
  const test = {
    name: classname && classname !== name ? `${classname} -> ${name}` : name,
    seconds: Number(time) || undefined,
  }
  const failure = children.find((child) => FAILURE_TAGS.some((tag) => tag in child))
  if (failure) return { ...test, status: 'failed', message: messageOf(failure) }
  const isSkipped = NOT_RUN.test(status ?? '') || children.some((child) => 'skipped' in child)
  return { ...test, status: isSkipped ? 'skipped' : 'passed' }
}

/** Prefers the `message` attribute, because the element's text is usually a stack trace. */
function messageOf(failure: XmlNode): string | undefined {
  const { message, type } = failure[':@'] ?? {}
  const text = ((failure.failure ?? failure.error ?? failure.warning) as XmlNode[])
    .map((child) => child['#text'] ?? '')
    .join('')
    .trim()
  if (!message) return text.split('\n').slice(0, MAX_MESSAGE_LINES).join('\n') || type
  return 'error' in failure && type ? `${type}: ${message}` : message
}

// Reads the layout file that is next to a generator. It says how the suite's tests are named,
// declared and ordered. Nothing in it changes what a test asserts.
import { readToml, placeInToml, parseToml, type TomlFile } from '../../support/files/toml.ts'
import { validateToml } from '../../support/files/validate.ts'
import type { Place } from '../../support/problem.ts'
import { getOwn } from '../../support/values.ts'
import { keyOfCase, type Case } from '../../track/cases/case.ts'
import type { KeyedMark } from '../../track/cases/marks.ts'

/** Replaces `old` by `new` at each of these offsets of some generated code. */
export interface LayoutEdit {
  at: number[]
  old: string
  new: string
}

/** How one test or group is written. */
export interface Appearance {
  /** The name of one of the file's `forms`, or the text of a form. */
  form?: string
  /** The comments above the test or group. */
  above?: string
  /**
   * These restore the original line breaks, comments and spelling of a test's body or a group's
   * setup.
   */
  edits?: LayoutEdit[]
  /** A checksum of the edits and of the code that they apply to. */
  checksum?: string
}

export interface TestEntry extends Appearance {
  title?: string
  name?: string
  /** The test's number, if it is not the previous test's number plus one. */
  number?: string
  /**
   * True if the test's form makes it optional. The commands that run the suite need to know this.
   */
  optional?: boolean
  timeout?: number
  /**
   * Why no test is generated for the case. `false` overrides a `handWritten` mark in the generator.
   */
  hand_written?: string | boolean
}

/**
 * A run of cases: the case `from`, and the cases after it in the data, up to the start of another
 * run.
 */
export interface OrderRun {
  from: string
  part?: number
  groups?: string[]
}

/** The text around and between the tests of one part. */
export interface PartSettings {
  /**
   * The text that starts the first test's line, including its indentation. Default: the same as for
   * the other tests.
   */
  open?: string
  /** The text before and after each test. */
  before?: string
  after?: string
  /** The text after the last test. Default: `after`. */
  close?: string
  /** All the text between the first test and the second, such as a marker that skips the rest. */
  after_first?: string
}

/** A region that has a line for each test, or one line with `{{count}}`. */
export interface ListRegionSettings {
  form: string
  /** Default: all the parts. */
  part?: number
  /** The number of hand-written tests, which the count includes. */
  plus?: number
}

export interface LayoutSettings {
  quotes?: string
  trailing_commas?: boolean
  format?: boolean
  blank_lines?: number
  order?: OrderRun[]
  /**
   * The forms, by name. A form is the text around a test's body. If there are forms, they declare
   * the tests instead of the template.
   */
  forms?: Record<string, string>
  /** By the number of the part. */
  parts?: Record<string, PartSettings>
  /** By the name in the region's marker. */
  lists?: Record<string, ListRegionSettings>
  /** By the titles of the enclosing groups and the group itself, joined with ` -> `. */
  groups?: Record<string, Appearance>
  /** By the case's UUID, or by its description if it has no UUID. */
  tests?: Record<string, TestEntry>
}

export interface Layout extends LayoutSettings {
  /** The location of a key in the file, for a message. */
  placeOf(...keys: string[]): Place
}

/** The layout file's settings for one generated test. */
export interface Placement extends Appearance {
  part: number
}

export function layoutPathOf(generator: string): string {
  return generator.replace(/(?:\.ts)?$/, '.layout.toml')
}

export function readLayout(generator: string): Layout | undefined {
  const file = readToml(layoutPathOf(generator))
  return file && layoutIn(file)
}

export function parseLayout(generator: string, text: string): Layout {
  return layoutIn(parseToml({ path: layoutPathOf(generator), text, encoding: 'utf-8' }))
}

function layoutIn(file: TomlFile): Layout {
  // Git on Windows may have converted the line ends inside the file's multi-line strings.
  const plain = file.text.includes('\r')
    ? parseToml({ ...file, text: file.text.replaceAll('\r\n', '\n') })
    : file
  return {
    ...validateToml<LayoutSettings>('layout', plain),
    placeOf: (...keys) => placeInToml(file, keys),
  }
}

export function entryOf(layout: LayoutSettings | undefined, item: Case): TestEntry | undefined {
  return getOwn(layout?.tests, keyOfCase(item))
}

export function marksIn({ tests = {} }: Layout): KeyedMark[] {
  return Object.entries(tests).flatMap(([key, { optional, timeout, hand_written: reason }]) => {
    if ((optional ?? timeout ?? reason) === undefined) return []
    const handWritten = reason === undefined ? undefined : reason !== false
    return { key, optional, timeout, handWritten }
  })
}

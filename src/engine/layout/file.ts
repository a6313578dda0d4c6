// The layout file, which stands beside a generator. It says how the suite's tests are named, declared
// and ordered, and holds nothing that decides what a test checks.
import { readToml, placeInToml, parseToml, type TomlFile } from '../../support/files/toml.ts'
import { validToml } from '../../support/files/validate.ts'
import type { Place } from '../../support/problem.ts'
import { own } from '../../support/values.ts'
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
  /** The comments that stand above it. */
  above?: string
  /** They give a test's body, or a group's setup, the line breaks, comments and spelling that it had. */
  edits?: LayoutEdit[]
  /** Of the edits, and of the code that they were made for. */
  checksum?: string
}

export interface TestEntry extends Appearance {
  title?: string
  name?: string
  /** Where it is not the number after that of the test before. */
  number?: string
  /** What its form does, for the commands that run the suite. */
  optional?: boolean
  timeout?: number
  /** Why no test is generated for the case. `false` takes back a mark of the generator's. */
  hand_written?: string | boolean
}

/** The case `from`, and those after it in the data up to the start of another run. */
export interface Run {
  from: string
  part?: number
  groups?: string[]
}

/** What stands around and between the tests of one part. */
export interface PartSettings {
  /** What starts the first test's line, with its indentation. Default: as for the others. */
  open?: string
  /** What stands before each test, and after it. */
  before?: string
  after?: string
  /** What follows the last test. Default: `after`. */
  close?: string
  /** All the text between the first test and the second, such as a marker that skips the rest. */
  after_first?: string
}

/** A region that has a line for each test, or one line with `{{count}}`. */
export interface ListSettings {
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
  order?: Run[]
  /** With these, the suite's template no longer declares the tests. */
  forms?: Record<string, string>
  /** By the number of the part. */
  parts?: Record<string, PartSettings>
  /** By the name in the region's marker. */
  lists?: Record<string, ListSettings>
  /** By the titles of the group and of those around it, joined with ` -> `. */
  groups?: Record<string, Appearance>
  /** By the case's UUID, or by its description if it has none of its own. */
  tests?: Record<string, TestEntry>
}

export interface Layout extends LayoutSettings {
  /** Where a key stands in the file, for a message. */
  placeOf(...keys: string[]): Place
}

/** What the layout file says of one generated test. */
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
  // A checkout on Windows may have given the file's long strings other line ends.
  const plain = file.text.includes('\r')
    ? parseToml({ ...file, text: file.text.replaceAll('\r\n', '\n') })
    : file
  return {
    ...validToml<LayoutSettings>('layout', plain),
    placeOf: (...keys) => placeInToml(file, keys),
  }
}

export function entryOf(layout: LayoutSettings | undefined, item: Case): TestEntry | undefined {
  return own(layout?.tests, keyOfCase(item))
}

export function marksIn({ tests = {} }: Layout): KeyedMark[] {
  return Object.entries(tests).flatMap(([key, { optional, timeout, hand_written: reason }]) => {
    if ((optional ?? timeout ?? reason) === undefined) return []
    const handWritten = reason === undefined ? undefined : reason !== false
    return { key, optional, timeout, handWritten }
  })
}

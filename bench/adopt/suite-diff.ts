// How much of a hand-written suite `adopt` has changed.
import { hasMarker } from '../../src/engine/markers.ts'
import type { SuiteVersions } from './copy.ts'

export interface SuiteDiff {
  /** The suites are equal except for marker lines and white space, including line breaks. */
  isMarkersOnly: boolean
  /** The longest line has grown past both 120 columns and 1.25 times its old length. */
  isWider: boolean
}

export function diffSuite({ before, after }: SuiteVersions, comment: string): SuiteDiff {
  const significantLines = (text: string): string[] =>
    text
      .split('\n')
      .filter((line) => !hasMarker(line, comment))
      .map((line) => line.replace(/\s/g, ''))
      .filter(Boolean)
  const [old, adopted] = [significantLines(before), significantLines(after)]
  return {
    isMarkersOnly: old.join('') === adopted.join(''),
    isWider: widthOf(after) > Math.max(120, 1.25 * widthOf(before)),
  }
}

function widthOf(text: string): number {
  return Math.max(...text.split('\n').map(({ length }) => length))
}

export function lineCount(text: string): number {
  return text.trimEnd().split('\n').length
}

// How much of a hand-written suite `adopt` has changed.
import { diffArrays } from 'diff'
import { hasMarker } from '../../src/engine/markers.ts'
import type { SuiteVersions } from './copy.ts'

export interface SuiteDiff {
  /** The suites are equal but for the marker lines and white space, line breaks included. */
  isMarkersOnly: boolean
  oldLines: number
  /** The old lines that `diff -wB` would show as removed. */
  changedLines: number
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
    oldLines: lineCount(before),
    changedLines: diffArrays(old, adopted).flatMap(({ removed, value }) => (removed ? value : []))
      .length,
  }
}

export function lineCount(text: string): number {
  return text.trimEnd().split('\n').length
}

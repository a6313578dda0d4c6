// A suite whose markers hold only its tests. The imports, the helpers and the class or describe
// around them are hand-written, as they are in a suite that has been adopted.
import { indentText } from '../code/code.ts'
import type { Formatted } from '../format/source.ts'
import { findRegions, marginOf, splice, type Regions } from '../markers.ts'

/** The whole file, with the rendered tests at the indentation of the first marker. */
export function inPlace(regions: Regions, tests: string): string {
  const text = tests.replace(/^\s*\n/, '').trimEnd()
  const depth = text
    .split('\n')
    .reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity)
  const flush = text.replace(new RegExp(`^[ \\t]{0,${Math.min(depth, text.length)}}`, 'gm'), '')
  return splice(regions, `${indentText(flush, marginOf(regions))}\n`)
}

/** Takes the tests out of the formatted file again, so that what is hand-written keeps its bytes. */
export function cutTests(text: string, path: string, comment: string): Formatted {
  const regions = findRegions({ path, text, encoding: 'utf-8' }, comment)
  return { text: regions?.generated.replaceAll('\r\n', '\n') ?? '' }
}

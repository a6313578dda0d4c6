import { TrackgenError } from '../problem.ts'
import { hexOf } from '../visible.ts'
import { placeAt, refuseConflictMarkers, type TextFile } from './text.ts'

type Diagnosis = [cause: string, hint?: string]

const INVISIBLE = /^(?:[^\S \t\r\n]|\p{Cf})/u

/**
 * Throws a syntax error. If the text at `offset` is a known mistake, the error names that mistake
 * instead of repeating the parser's message.
 */
export function refuseSyntax(
  format: 'JSON' | 'TOML',
  file: TextFile,
  offset: number,
  parserMessage: string,
  detail?: string,
): never {
  refuseConflictMarkers(file)
  const [cause, hint = 'Fix the file, then run the command again.'] = diagnoseStrayText(
    file.text.slice(offset, offset + 20),
  ) ?? [parserMessage]
  const details = { ...placeAt(file, offset), detail, hint }
  throw new TrackgenError(`Invalid ${format}: ${cause}.`, details)
}

/**
 * Recognises stray text from editors, web pages and other languages, which is often hard to see.
 */
function diagnoseStrayText(text: string): Diagnosis | undefined {
  if (INVISIBLE.test(text)) {
    const code = hexOf(text)
    return [`there is an invisible character, U+${code}`, 'Delete it, or type a plain space.']
  }
  if (/^\r(?!\n)/.test(text))
    return ['a line ends in a carriage return alone', 'Save the file with LF or CRLF line ends.']
  if (/^[‘’“”„]/.test(text)) return ['this is a curly quote', 'Type a straight " instead.']
  if (text.startsWith('```')) return ['this is a Markdown code fence', 'Delete the line.']
  if (/^(?:={7}|\|{7})/.test(text))
    return ['this is a merge-conflict marker', 'Finish the merge, then run the command again.']
  const word = /^(?:True|False|TRUE|FALSE)\b/.exec(text)?.[0]
  return word ? [`${word} must be in lower case`] : undefined
}

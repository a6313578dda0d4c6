import { TrackgenError } from '../problem.ts'
import { placeAt, refuseConflictMarkers, type TextFile } from './text.ts'

type Fault = [cause: string, hint?: string]

const INVISIBLE = /^(?:[^\S \t\r\n]|\p{Cf})/u

/** Throws a parser's complaint or, if the text at `offset` shows it, the cause behind that. */
export function refuseSyntax(
  format: 'JSON' | 'TOML',
  file: TextFile,
  offset: number,
  complaint: string,
  detail?: string,
): never {
  refuseConflictMarkers(file)
  const [cause, hint = 'Mend the file, then run the command again.'] = strayAt(
    file.text.slice(offset, offset + 20),
  ) ?? [complaint]
  const details = { ...placeAt(file, offset), detail, hint }
  throw new TrackgenError(`Invalid ${format}: ${cause}.`, details)
}

/** What editors, web pages and other languages leave behind, much of it hard to see. */
function strayAt(text: string): Fault | undefined {
  if (INVISIBLE.test(text)) {
    const code = text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')
    return [`there is an invisible character, U+${code}`, 'Delete it, or type a plain space.']
  }
  if (/^\r(?!\n)/.test(text))
    return ['a line ends in a carriage return alone', 'Save the file with LF or CRLF line ends.']
  if (/^[‘’“”„]/.test(text)) return ['this quote is a curly one', 'Type a straight " instead.']
  if (text.startsWith('```')) return ['this is a Markdown code fence', 'Delete the line.']
  if (/^(?:={7}|\|{7})/.test(text))
    return ['this is a merge-conflict marker', 'Finish the merge, then run the command again.']
  const word = /^(?:True|False|TRUE|FALSE)\b/.exec(text)?.[0]
  return word ? [`${word} must be in lower case`] : undefined
}

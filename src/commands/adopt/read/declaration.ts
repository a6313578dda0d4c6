// Splits the text of an existing test or group into the comments above it, its declaration and its
// body.
import { applyEdits, lineEnd, lineStart, marginAt, type Edit } from '../../../support/edit/text.ts'
import { BODY } from '../../../engine/layout/forms.ts'
import { UUID } from '../../../reader/generic/extents.ts'
import { maskPlaceholders } from '../../../reader/generic/placeholders.ts'
import type {
  SuiteItem,
  PlaceholderSpan,
  ReadGroup,
  ReadSuite,
  ReadTest,
} from '../../../reader/model.ts'
import type { SourceSpan } from '../../../reader/terms.ts'

/** The whole lines of a test or a group, and the position of its body. */
export interface TestDeclaration extends SourceSpan {
  margin: string
  /** Where the comments above the item start. */
  leadStart: number
  /** Where the comments start that no blank line separates from the item. */
  attachedStart: number
  body: SourceSpan
}

/** What is needed to find the placeholders in a declaration. */
export interface PlaceholderContext {
  uuid?: string
  /** The prefix of every test's name, such as `test_`. */
  prefix: string
  /** The title's literal, as the engine would write it in these quotes. */
  literalOf(title: string, quote: string): string
}

/** Returns `undefined` if the item shares a line with other code, or has no body. */
export function declarationOf(
  suite: ReadSuite,
  item: ReadTest | ReadGroup,
): TestDeclaration | undefined {
  const { text } = suite
  const siblings = item.group?.items ?? []
  const end = lineEnd(text, item.end - 1)
  const rest = suite.comments.filter((comment) => comment.start >= item.end && comment.start < end)
  const after = text.slice(item.end, rest[0]?.start ?? end)
  const body = bodyOf(suite, item)
  const isAlone =
    (item.lineContext !== undefined || (startsLine(text, item) && /^[\s;]*$/.test(after))) &&
    (rest.at(-1)?.end ?? 0) <= end + 1
  if (
    !item.group ||
    !body ||
    !isAlone ||
    (siblings[siblings.indexOf(item) + 1]?.start ?? Infinity) < end
  )
    return undefined

  const lead = leadOf(suite, item, siblings)
  const attached = lead.findLastIndex((comment, index) =>
    /\n\s*\n/.test(text.slice(comment.end - 1, (lead[index + 1] ?? item).start)),
  )
  // A comment with the case's UUID belongs to the declaration.
  const own = lead
    .slice(item.placeholders ? lead.length : attached + 1)
    .find(({ start, end }) => UUID.test(text.slice(start, end)))
  const lineOf = (span: SourceSpan | undefined): number => lineStart(text, (span ?? item).start)
  return {
    start: lineOf(own),
    end,
    margin: item.lineContext?.margin ?? marginOfItem(text, item),
    leadStart: lineOf(lead[0]),
    attachedStart: lineOf(lead[attached + 1]),
    body,
  }
}

/**
 * The indentation of an item's first line, unless that is an attribute which is indented further
 * than the declaration and its last line.
 */
function marginOfItem(text: string, { start, end }: SourceSpan): string {
  const [first, last] = [marginAt(text, start), marginAt(text, end - 1)]
  const lines = text.slice(start, end).split('\n')
  const declaration = lines.slice(1).find((line) => !ATTRIBUTE.test(line))
  const isOffset =
    ATTRIBUTE.test(lines[0]!) &&
    last.length < first.length &&
    declaration?.search(/\S/) === last.length
  return isOffset ? last : first
}

const ATTRIBUTE = /^\s*(?:@|#?\[)/

function startsLine(text: string, { start }: SourceSpan): boolean {
  return text.slice(lineStart(text, start), start).trim() === ''
}

/** The comments on their own lines between an item and the previous item. */
function leadOf(
  { text, comments }: ReadSuite,
  item: SuiteItem,
  siblings: readonly SuiteItem[],
): SourceSpan[] {
  const floor = siblings[siblings.indexOf(item) - 1]?.end ?? 0
  const lead: SourceSpan[] = []
  for (const comment of comments
    .filter(({ start }) => start >= floor && start < item.start)
    .reverse()) {
    const next =
      lead[0]?.start ??
      (item.kind !== 'support' && item.lineContext ? lineStart(text, item.start) : item.start)
    if (text.slice(comment.end, next).trim()) break
    lead.unshift(comment)
  }
  // The first comments may be at the end of the previous line of code.
  const first = lead.findIndex((comment) => startsLine(text, comment))
  return first < 0 ? [] : lead.slice(first)
}

/** A test's statements, or a group's items with the comments above the first. */
function bodyOf(suite: ReadSuite, item: ReadTest | ReadGroup): SourceSpan | undefined {
  const { text } = suite
  if (item.kind === 'test') {
    const [first, last] = [item.statements[0], item.statements.at(-1)]
    return (
      first && {
        start: first.start,
        end: first.start + text.slice(first.start, last!.end).trimEnd().length,
      }
    )
  }
  const [first, last] = [item.items[0]!, item.items.at(-1)!]
  const [comment] = first.kind === 'support' ? [] : leadOf(suite, first, item.items)
  const end = lineEnd(text, last.end - 1)
  // If only indentation ends a group, the group ends with its last test and has no closing line.
  return startsLine(text, first) && (end < item.end || item.lineContext)
    ? { start: (comment ?? first).start, end }
    : undefined
}

/** Whether the text around the body already contains a placeholder, such as `{{name}}`. */
export function hasPlaceholder(
  { text }: ReadSuite,
  { leadStart, body, end }: TestDeclaration,
): boolean {
  return /\{\{\w+\}\}/.test(text.slice(leadStart, body.start) + text.slice(body.end, end))
}

/** The item's declaration as a form of the layout file. */
export function formOf(
  { text, comments }: ReadSuite,
  item: ReadTest | ReadGroup,
  declaration: TestDeclaration,
  values: PlaceholderContext,
): string {
  if (item.placeholders) return genericFormOf(text, item, declaration, values)
  const { titleNode, nameNode, title } = item
  const quote = titleNode.text[0]!
  const edits: Edit[] = [{ ...declaration.body, text: BODY }]
  if (
    titleNode !== nameNode &&
    /['"]/.test(quote) &&
    values.literalOf(title, quote) === titleNode.text
  )
    edits.push({ start: titleNode.start, end: titleNode.end, text: `${quote}{{title}}${quote}` })
  if (nameNode)
    edits.push({
      start: nameNode.end - withoutPrefix(nameNode.text, values.prefix).length,
      end: nameNode.end,
      text: '{{name}}',
    })
  for (const comment of comments.filter(
    ({ start }) => start >= declaration.start && start < declaration.body.start,
  )) {
    const at = values.uuid ? comment.text.indexOf(values.uuid) : -1
    if (at >= 0)
      edits.push({
        start: comment.start + at,
        end: comment.start + at + values.uuid!.length,
        text: '{{uuid}}',
      })
  }
  const shifted = edits.map((edit) => ({
    ...edit,
    start: edit.start - declaration.start,
    end: edit.end - declaration.start,
  }))
  return withoutMargin(
    applyEdits(text.slice(declaration.start, declaration.end), shifted),
    declaration.margin,
  )
}

/** `formOf` for the generic reader. Text that a placeholder would not reproduce stays as it is. */
function genericFormOf(
  text: string,
  item: ReadTest | ReadGroup,
  declaration: TestDeclaration,
  given: PlaceholderContext,
): string {
  const { placeholders = [], start, lineContext, title } = item
  const isReproduced = ({ kind, quote, ...span }: PlaceholderSpan): boolean => {
    const own = text.slice(span.start, span.end)
    return kind === 'uuid' ? own === given.uuid : !quote || own === given.literalOf(title, quote)
  }
  const own = placeholders.filter(isReproduced)
  const end = lineContext?.after ? item.end : declaration.end
  const [head, tail] = [
    maskPlaceholders(text, start, declaration.body.start, own),
    maskPlaceholders(text, declaration.body.end, end, own),
  ]
  return withoutMargin(head + BODY + tail.trimEnd(), declaration.margin)
}

/** A method's name without the prefix that all tests have. */
export function withoutPrefix(name: string, prefix: string): string {
  const start = [prefix, prefix.replace(/_$/, '')].find(
    (text) => name.startsWith(text) && name !== text,
  )
  return name.slice(start?.length ?? 0)
}

export function withoutMargin(text: string, margin: string): string {
  return text.replace(new RegExp(`^[ \\t]{0,${margin.length}}`, 'gm'), '')
}

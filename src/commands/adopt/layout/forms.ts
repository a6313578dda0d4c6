// Learns the forms of a layout file: the text around the body of a test or a group, taken from the
// existing declarations.
import { mostCommon, groupBy } from '../../../support/collections.ts'
import { keyOfCase } from '../../../track/cases/case.ts'
import { Writer } from '../../../engine/code/writer.ts'
import type { Appearance, LayoutSettings, TestEntry } from '../../../engine/layout/file.ts'
import { titleLiteral } from '../../../engine/layout/forms.ts'
import type { ReadGroup, ReadTest } from '../../../reader/model.ts'
import type { Arrangement, Slot } from './arrange.ts'
import { formOf, declarationOf, withoutMargin } from '../read/declaration.ts'
import type { AdoptContext } from '../context.ts'
import { testsByCase, type Evaluation } from '../generator/evaluate.ts'

export type LearnedForms = Required<Pick<LayoutSettings, 'forms' | 'groups' | 'tests'>> &
  Pick<LayoutSettings, 'blank_lines'>

/** The prefix that the target's template adds to the name of each test, such as `test_`. */
export function namePrefixOf({ workspace, old }: AdoptContext, { draft }: Evaluation): string {
  if (workspace.target.reader) return ''
  const probe = { ...draft.suite.tests[0]!, name: '\0', groups: [] }
  const reported = workspace.target.reportedName?.(probe)
  if (reported !== undefined) return reported.includes('\0') ? reported.split('\0')[0]! : ''
  const isPrefixed = old.tests.every(({ nameNode }) => nameNode?.text.startsWith('test_'))
  return isPrefixed && !draft.suite.tests[0]!.name.startsWith('test') ? 'test_' : ''
}

export function learnForms(
  context: AdoptContext,
  evaluation: Evaluation,
  { slots, groups, parts }: Arrangement,
): LearnedForms {
  const { old, workspace } = context
  const { syntax, tools } = new Writer(workspace.target.syntax)
  const literalOf = (title: string, quote: string): string =>
    titleLiteral(title, quote, syntax, tools())
  const prefix = namePrefixOf(context, evaluation)
  const textOf = (item: ReadTest | ReadGroup, uuid?: string): string =>
    formOf(old, item, declarationOf(old, item)!, { uuid, prefix, literalOf })
  const aboveOf = (item: ReadTest | ReadGroup): string | undefined => {
    const { leadStart, attachedStart, start, margin } = declarationOf(old, item)!
    const from = parts.some(([first]) => first === item) ? attachedStart : leadStart
    return from < start ? withoutMargin(old.text.slice(from, start - 1), margin) : undefined
  }
  /** Whether a form suits new tests: it has no title, comment or UUID of one particular test. */
  const isModel = (item: ReadTest | ReadGroup, form: string, all: readonly string[]): boolean => {
    const { start, end, body } = declarationOf(old, item)!
    const templateComments = item.kind === 'test' ? item.templateComments : []
    const hasComment = old.comments.some(
      (comment) =>
        comment.start >= start &&
        comment.start < end &&
        (comment.start < body.start || comment.start >= body.end) &&
        !templateComments.includes(comment),
    )
    const count = all.filter((other) => other === form).length
    const declared = item.placeholders?.filter(
      (placeholder) => placeholder.start < body.start || placeholder.start >= body.end,
    )
    const hasTitle = declared
      ? declared.length === form.split(/\{\{\w+\}\}/).length - 2
      : item.titleNode === item.nameNode || form.includes('{{title}}')
    return (
      hasTitle &&
      !/[\da-f]{8}-[\da-f]{4}-/.test(form) &&
      ((!hasComment &&
        item.conditions.length <= Number(item.kind === 'test' && item.declaresErrors)) ||
        (count > 1 && count * 2 >= all.length) ||
        all.length === 1)
    )
  }

  const existing = slots.filter((slot): slot is Required<Slot> => slot.test !== undefined)
  const texts = existing.map(({ test, item }) => textOf(test, item.uuid))
  const isPlain = ({ isOptional, timeout }: ReadTest): boolean =>
    !isOptional && timeout === undefined
  const models = existing.flatMap(({ test }, index) =>
    isPlain(test) && isModel(test, texts[index]!, texts) ? { test, text: texts[index]! } : [],
  )
  // The first test often differs from the others, for example because it is not skipped.
  const later = models.filter(({ test }) => test !== old.tests[0])
  const forms: LearnedForms['forms'] = {}
  const usual = mostCommon(
    [later.filter(({ test }) => test.declaresErrors), later, models]
      .find(({ length }) => length > 0)
      ?.map(({ text }) => text) ?? [],
  )
  if (usual !== undefined) forms.test = usual
  // Numbered tests may have their property in their name, so each property can have its own form.
  for (const same of groupBy(later, ({ test }) => evaluation.replaced.get(test)?.property)) {
    const own = mostCommon(same.map(({ text }) => text))!
    const property = evaluation.replaced.get(same[0]!.test)?.property
    if (own !== usual && own.includes('{{number}}') && property) forms[`test:${property}`] = own
  }
  const [first] = models
  const isPending = models.some(({ test, text }) => text === usual && test.isPending)
  if (first && first.test === slots[0]!.test && isPending && !first.test.isPending)
    forms.first = first.text

  const groupTexts = [...groups.keys()].map((group) => textOf(group))
  const groupModels = groupTexts.filter((text, index) =>
    isModel([...groups.keys()][index]!, text, groupTexts),
  )
  const usualGroup = mostCommon(groupModels.toReversed())
  if (usualGroup !== undefined) forms.group = usualGroup

  /** The name of a form that several items share. Any other form is returned as text. */
  const formFor = (text: string, kind: string, all: readonly string[]): string => {
    const known = Object.keys(forms).find((name) => forms[name] === text)
    if (known !== undefined || all.filter((other) => other === text).length < 2)
      return known ?? text
    const name = `${kind}-${Object.keys(forms).filter((other) => other.startsWith(`${kind}-`)).length + 2}`
    forms[name] = text
    return name
  }
  const generated = testsByCase(context, evaluation.draft)
  const tests = existing.map(({ test, item }, index): [string, TestEntry] => {
    // An accepted test has a new body, which the existing declaration's conditions may not suit.
    const isKept = evaluation.replaced.has(test) || test.conditions.length === 0
    const ofProperty = `test:${item.property}` in forms ? `test:${item.property}` : 'test'
    const expected =
      slots.find((slot) => !slot.test?.isOptional)?.test === test && forms.first
        ? 'first'
        : ofProperty
    const form = isKept ? formFor(texts[index]!, 'test', texts) : expected
    // The generator's marks may write a comment above the test, which must not appear twice.
    const marked = generated.get(item)!.comment?.text
    const above = aboveOf(test)
    const own =
      marked !== undefined && above?.endsWith(marked)
        ? above.slice(0, -marked.length - 1) || undefined
        : above
    const state = isKept && { optional: test.isOptional || undefined, timeout: test.timeout }
    return [
      keyOfCase(item),
      {
        form:
          (form === expected || forms[expected] === texts[index]) && isPlain(test)
            ? undefined
            : form,
        above: own,
        ...state,
      },
    ]
  })
  const appearances = [...groups].map(([group, path], index): [string, Appearance] => {
    const form = formFor(groupTexts[index]!, 'group', groupTexts)
    return [path.join(' -> '), { form: form === 'group' ? undefined : form, above: aboveOf(group) }]
  })
  return {
    forms,
    tests: Object.fromEntries(tests),
    groups: Object.fromEntries(appearances),
    blank_lines: blankLinesIn(context, [
      ...parts,
      ...[...groups.keys()].map(({ items }) => items.filter((item) => item.kind !== 'support')),
    ]),
  }
}

/** The most common number of blank lines between neighbours, or `undefined` if that is 1. */
function blankLinesIn(
  { old }: AdoptContext,
  lists: readonly (ReadTest | ReadGroup)[][],
): number | undefined {
  const gaps = lists.flatMap((items) =>
    items
      .slice(1)
      .map(
        (item, index) =>
          old.text
            .slice(declarationOf(old, items[index]!)!.end, declarationOf(old, item)!.leadStart)
            .split('\n').length - 2,
      ),
  )
  const usual = Math.min(mostCommon(gaps) ?? 1, 9)
  return usual === 1 ? undefined : usual
}

// Renders each generated region of a suite, with the layout file's forms or else with the template.
import { TrackgenError, warning, type Problem } from '../../support/problem.ts'
import { getOwn } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import { keyOfCase, fullDescription } from '../../track/cases/case.ts'
import { indentText } from '../code/code.ts'
import type { MappedSuite, Test } from '../map/mapped-suite.ts'
import { isInPlace, listNameOf, markerIndentation, partNumberOf, type Regions } from '../markers.ts'
import {
  nest,
  renderSuite,
  usesOf,
  type RenderSelection,
  type Group,
  type RenderRequest,
} from '../render/suite.ts'
import { applyLayoutEdits } from './edits.ts'
import {
  layoutPathOf,
  type Appearance,
  type Layout,
  type ListRegionSettings,
  type PartSettings,
} from './file.ts'
import { asBody, BODY, fillPlaceholders, flushLeft } from './forms.ts'
import { fillBodyPlaceholders } from './numbering.ts'

export const partOfTest = ({ placement }: Test): number => placement?.part ?? 1

/**
 * Returns the text of each region. If the whole file is generated, that is just the template's
 * output.
 */
export function renderRegions(
  request: RenderRequest,
  regions: Regions,
  mapped: MappedSuite,
  problems: Problem[] = [],
): string[] {
  const suite = fillBodyPlaceholders(request, mapped)
  const finish = request.target.reader ? flushLeft : String
  checkParts(request, regions, suite.tests, problems)
  if (!isInPlace(regions)) return [finish(renderSuite(request, suite))]
  const { layout } = request.module
  const parts = regions.all.filter((region) => !listNameOf(region))
  const outdated: string[] = []

  const texts = regions.all.map((region) => {
    const margin = markerIndentation(region)
    const listing = listNameOf(region)
    const render = (some: Partial<MappedSuite>, excerpt: RenderSelection): string => {
      const isTopLevel = margin === '' && !layout?.forms
      return renderSuite({ ...request, isTopLevel }, { ...suite, ...some }, excerpt)
    }
    const list = listing === undefined ? undefined : getOwn(layout?.lists, listing)
    if (list) return writeList(list, margin, suite)
    if (listing) {
      const text = render({}, { listing })
      if (text !== render({}, {})) return `${indentTo(text, margin)}\n`
      throw new TrackgenError(
        `The suite has a region (${listing}), but its template would write the tests there again.`,
        {
          file: request.files.test[0],
          hint: 'Make the template write that region when it.listing is set, or delete its markers.',
        },
      )
    }
    const tests = suite.tests.filter((test) => partOfTest(test) === partNumberOf(region))
    const bonus = region === parts.at(-1) ? suite.bonus : []
    const withoutSupport = region !== parts[0]
    if (!layout?.forms) return `${indentTo(render({ tests, bonus }, { withoutSupport }), margin)}\n`

    const byTemplate = (test: Test): string =>
      render({ tests: [{ ...test, groups: [] }], bonus: [] }, { withoutSupport: true })
    const hasSupport = !withoutSupport && (suite.helpers.length > 0 || usesOf(suite).size > 0)
    const pieces = [
      hasSupport ? indentTo(render({}, { isSupportOnly: true }), margin) : '',
      writeItems(
        nest(tests),
        [],
        margin,
        { request, layout, suite, byTemplate, outdated },
        getOwn(layout.parts, String(partNumberOf(region))),
      ),
      bonus.length > 0
        ? indentTo(render({ tests: [], bonus }, { withoutSupport: true }), margin)
        : '',
    ]
    return pieces
      .filter(Boolean)
      .map((piece) => `${piece}\n`)
      .join('\n')
  })
  if (outdated.length > 0) {
    problems.push(
      warning(
        `The generated code of ${count(outdated.length, 'test')} has changed, so the "edits" in the layout file no longer apply.`,
        {
          file: layoutPathOf(request.module.path),
          detail: outdated.join('\n'),
          hint: 'If you did not mean to change these tests, fix the generator and run the command again. Otherwise delete "edits" and "checksum" from those entries. To keep a comment from them, move it to "above".',
        },
      ),
    )
  }
  return texts.map((text) => finish(text))
}

interface Context {
  request: RenderRequest
  layout: Layout
  suite: MappedSuite
  byTemplate(test: Test): string
  /** Collects the titles of the tests and groups whose edits no longer apply. */
  outdated: string[]
}

function writeItems(
  items: readonly (Group | Test)[],
  path: readonly string[],
  margin: string,
  context: Context,
  part: PartSettings = {},
): string {
  const { request, layout, suite, outdated } = context
  const { writer } = suite.scope
  const gap = '\n'.repeat((layout.blank_lines ?? 1) + 1)
  const bodyOf = (code: string, inner: string, appearance: Appearance, title: string): string => {
    const text = applyLayoutEdits(asBody(code, inner), appearance, request.target.comment)
    if (text === undefined) outdated.push(title)
    return text ?? asBody(code, inner)
  }

  const writeGroup = ({ description: title, items: inside, setup }: Group): string => {
    const key = [...path, title].join(' -> ')
    const appearance = getOwn(layout.groups, key) ?? {}
    const form = formOf(layout, appearance.form ?? 'group', ['groups', key])
    if (form === undefined && !setup) return writeItems(inside, [...path, title], margin, context)
    if (form === undefined)
      throw new TrackgenError(
        'The generator calls setup(), but the layout has no form for a group.',
        {
          ...layout.placeOf('forms'),
          hint: 'Add "group" to the forms, or put that code into the test.',
        },
      )
    const body = (inner: string): string =>
      (setup ? `${bodyOf(setup.text, inner, appearance, key)}\n\n${inner}` : '') +
      writeItems(inside, [...path, title], inner, context).trimStart()
    return withAbove(
      appearance,
      fillPlaceholders(indentText(form, margin), { title }, writer, body),
    )
  }

  const { open, before = '', after = '', close = after, after_first: afterFirst } = part
  const asItem = (text: string, index: number): string =>
    (index === 0 && open !== undefined ? open : margin + before) +
    text.slice(margin.length) +
    (index === items.length - 1 ? close : after)

  const writeTest = (test: Test, index: number): string => {
    const { description: title, placement = { part: 1 }, body: code, comment } = test
    const form = formOf(layout, placement.form, ['tests', keyOfCase(test)])
    // A form whose body is on the same line as its declaration may only have room for one
    // expression.
    const formIsTooSmall =
      !request.target.reader &&
      placement.form === 'test' &&
      code.text.includes('\n') &&
      !/^\s*\{\{body\}\}$/m.test(form ?? '')
    if (form === undefined || formIsTooSmall)
      return withAbove(placement, asItem(indentTo(context.byTemplate(test), margin), index))
    const body = (inner: string): string =>
      bodyOf(code.text, inner, placement, fullDescription(test))
    const text = asItem(
      fillPlaceholders(indentText(form, margin), { ...test, title }, writer, body),
      index,
    )
    return withAbove(placement, comment ? `${indentText(comment.text, margin)}\n${text}` : text)
  }

  const withAbove = ({ above }: Appearance, text: string): string =>
    above === undefined ? text : `${indentText(above, margin)}\n${text}`
  const [first = '', ...rest] = items.map((item, index) =>
    'items' in item ? writeGroup(item) : writeTest(item, index),
  )
  // `after_first` is written even if no test follows, because hand-written text may close what it
  // opens.
  return rest.length > 0
    ? first + (afterFirst ?? gap) + rest.join(gap)
    : first + (afterFirst ?? '').trimEnd()
}

function writeList(
  { form, part, plus = 0 }: ListRegionSettings,
  margin: string,
  suite: MappedSuite,
): string {
  const tests = suite.tests.filter((test) => part === undefined || partOfTest(test) === part)
  const lines = form.includes('{{count}}')
    ? [form.replace('{{count}}', String(tests.length + plus))]
    : tests.map((test) =>
        fillPlaceholders(form, { ...test, title: test.description }, suite.scope.writer),
      )
  return lines.map((line) => `${margin}${line}\n`).join('')
}

/**
 * The text of a form. Returns `undefined` for `test` or `group` if the layout file does not define
 * them.
 */
function formOf(layout: Layout, form: string | undefined, keys: string[]): string | undefined {
  if (form === undefined || form.includes(BODY)) return form
  const text = getOwn(layout.forms, form)
  if (text !== undefined || form === 'test' || form === 'group') return text
  throw new TrackgenError(`There is no form ${quote(form)}.`, {
    ...layout.placeOf(...keys),
    hint: `Use a name from the table [forms], or write out a form that contains ${BODY}.`,
  })
}

/** Indents rendered code like its marker, and removes the blank lines around it. */
function indentTo(code: string, margin: string): string {
  const text = code.replace(/^\s*\n/, '').trimEnd()
  const depth = text
    .split('\n')
    .reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity)
  const flush = text.replace(new RegExp(`^[ \\t]{0,${Math.min(depth, text.length)}}`, 'gm'), '')
  return indentText(flush, margin)
}

function checkParts(
  { module, files }: RenderRequest,
  regions: Regions,
  tests: readonly Test[],
  problems: Problem[],
): void {
  const present = regions.all.flatMap((region) => partNumberOf(region) ?? [])
  const needed = tests.map(partOfTest)
  const [file] = files.test
  const missing = needed.find((part) => !present.includes(part))
  if (missing !== undefined)
    throw new TrackgenError(
      `The layout file puts tests in part ${missing}, but the suite has no markers for that part.`,
      {
        file,
        hint: `Restore the markers "generated below (part ${missing})" and "generated above", or change "order" in the layout file.`,
      },
    )
  const empty = present.find((part) => !needed.includes(part))
  if (empty === undefined) return
  if (!module.layout)
    throw new TrackgenError(
      'The suite has several parts, but no layout file says which tests go in each.',
      {
        file: layoutPathOf(module.path),
        hint: 'Restore that file, or delete the markers of all parts but the first.',
      },
    )
  if (empty > 1)
    problems.push(
      warning(`Part ${empty} of the suite no longer has any generated test.`, {
        file,
        hint: 'Delete the two markers of that part.',
      }),
    )
}

import { mapLeaves } from '../../../support/values.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Layout, LayoutSettings } from '../../../engine/layout/file.ts'
import { listNameOf } from '../../../engine/markers.ts'
import { writeLayout } from '../../adopt/layout/print.ts'
import type { ModelCandidate } from './candidate.ts'

const CASE_SPECIFIC_KEYS = ['placeOf', 'order', 'tests', 'groups', 'format']

/** Whether the new tests are grouped as their cases are. */
export function keepsGroups({ forms }: Layout, [first]: readonly Case[]): boolean {
  return !forms || (forms.group !== undefined && first!.groups.length > 0)
}

/** The text of a layout file with the model's forms and spelling, but nothing about its cases. */
export function layoutFromModel(
  layout: Layout,
  cases: readonly Case[],
  { rename, similarity, model }: ModelCandidate,
): string {
  const settings = Object.entries(layout).filter(([key]) => !CASE_SPECIFIC_KEYS.includes(key))
  const own = mapLeaves(Object.fromEntries(settings), (leaf) =>
    typeof leaf === 'string' ? rename(leaf) : leaf,
  ) as LayoutSettings
  const hasGroups = own.forms !== undefined && keepsGroups(layout, cases)
  const names = new Map([
    ...['first', 'test', ...(hasGroups ? ['group'] : [])].map((name) => [name, name] as const),
    ...[...similarity.properties].map(([old, name]) => [`test:${old}`, `test:${name}`] as const),
  ])
  const forms = Object.entries(own.forms ?? {}).flatMap(([name, form]) =>
    names.has(name) ? [[names.get(name)!, form] as const] : [],
  )
  // One entry with groups is enough: each test after it is put in the groups of its case.
  const order = hasGroups ? [{ from: cases[0]!.uuid!, groups: cases[0]!.groups }] : []
  // The model's parts have been merged into one, and its hand-written tests have been removed.
  const last = Object.values(own.parts ?? {}).at(-1)
  const parts = { 1: { ...own.parts?.[1], close: last?.close } }
  const lists = Object.entries(own.lists ?? {})
    .filter(([name]) => model.regions.all.some((region) => listNameOf(region) === name))
    .map(([name, { form }]) => [name, { form }] as const)
  const tables = { forms: Object.fromEntries(forms), parts, lists: Object.fromEntries(lists) }
  return writeLayout({ ...own, order, ...tables }, cases)
}

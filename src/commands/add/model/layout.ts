import { mapLeaves } from '../../../support/values.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Layout, LayoutSettings } from '../../../engine/layout/file.ts'
import { writeLayout } from '../../adopt/layout-text.ts'
import type { Rename } from './rename.ts'

const USUAL_FORMS = ['first', 'test', 'group']

/** The text of a layout file with the model's forms and spelling, and nothing about its cases. */
export function layoutLike(layout: Layout, cases: readonly Case[], rename: Rename): string {
  const settings = Object.entries(layout).filter(
    ([key]) => !['placeOf', 'order', 'tests', 'groups', 'format'].includes(key),
  )
  const own = mapLeaves(Object.fromEntries(settings), (leaf) =>
    typeof leaf === 'string' ? rename(leaf) : leaf,
  ) as LayoutSettings
  const [{ uuid, groups }] = cases as [Case]
  // After a run that has groups, the tests are in those of the data.
  const hasGroups = own.forms?.group !== undefined && groups.length > 0
  const forms = Object.entries(own.forms ?? {}).filter(([name]) =>
    USUAL_FORMS.slice(0, hasGroups ? 3 : 2).includes(name),
  )
  const order = hasGroups ? [{ from: uuid!, groups }] : []
  return writeLayout({ ...own, order, forms: Object.fromEntries(forms) }, cases)
}

import { fullDescription, type CanonicalCase } from './case.ts'
import { convertTestsToml } from './old-tests-toml.ts'
import type { TestsToml } from './tests-toml.ts'
import type { FileChange } from '../../support/files/change.ts'
import { TomlEditor, replaceLoneSurrogates, type TomlValue } from '../../support/edit/toml.ts'

const HEADER = `# Which canonical cases this exercise has. To leave one out, add include = false to its table.
# "trackgen sync -u" adds new cases and updates descriptions. It keeps comments and other keys.
`

/** Whether to include each case, by UUID. */
export type Choices = ReadonlyMap<string, boolean>

/** Whether `tests.toml` has a description for a case that differs from upstream's. */
export function isReworded(item: CanonicalCase, testsToml: TestsToml | undefined): boolean {
  const description = testsToml?.decisions.get(item.uuid)?.description
  return description !== undefined && description !== replaceLoneSurrogates(fullDescription(item))
}

/** Whether `tests.toml` lists a replacement case with a missing or wrong `reimplements` key. */
function hasStaleReimplements(
  { uuid, reimplements }: CanonicalCase,
  testsToml: TestsToml | undefined,
): boolean {
  const decision = testsToml?.decisions.get(uuid)
  return !!decision && !!reimplements && decision.reimplements !== reimplements
}

/**
 * Records the choices, converts the old format, and updates descriptions and `reimplements` to
 * match `cases`. Everything else in the file is preserved.
 */
export function planTestsToml(
  path: string,
  before: TestsToml | undefined,
  cases: readonly CanonicalCase[],
  choices: Choices,
): FileChange {
  if (before?.hasOldTable) {
    const change = planTestsToml(path, convertTestsToml(before, cases), cases, choices)
    return { ...change, before: before.file }
  }
  const file = before?.file ?? { path, text: HEADER, encoding: 'utf-8' as const }
  const isStale = (item: CanonicalCase): boolean =>
    isReworded(item, before) || hasStaleReimplements(item, before)
  if (choices.size === 0 && !cases.some(isStale))
    return { path, before: before?.file, after: file.text }

  const editor = new TomlEditor(file)
  let previous: string | undefined
  for (const item of cases) {
    const decision = before?.decisions.get(item.uuid)
    const include = choices.get(item.uuid)
    if (decision) {
      previous = decision.table
      if (isReworded(item, before)) editor.set(previous, 'description', fullDescription(item))
      if (include !== undefined && include !== decision.include)
        editor.set(previous, 'include', include, 'description')
      if (hasStaleReimplements(item, before))
        editor.set(previous, 'reimplements', item.reimplements!, 'description')
    } else if (include !== undefined) {
      editor.addTable(item.uuid, fieldsOf(item, include), previous)
    }
  }
  return { path, before: before?.file, after: editor.text() }
}

function fieldsOf(item: CanonicalCase, include: boolean): Record<string, TomlValue> {
  return {
    description: fullDescription(item),
    ...(!include && { include }),
    ...(item.reimplements !== undefined && { reimplements: item.reimplements }),
  }
}

import path from 'node:path'
import type { FileChange } from '../../support/files/change.ts'
import { isFolder, listFolder, refuseOutside } from '../../support/files/paths.ts'
import { lineEndOf, readText, type TextFile } from '../../support/files/text.ts'
import type { Gap } from '../../support/gap.ts'
import { nearlyAll, type Sibling } from '../../track/siblings.ts'
import { commonTemplates, fillTemplate, formsIn, slugForms } from '../../track/name-template.ts'

/** With fewer siblings, a file may name them all by chance, as in a script's list of exceptions. */
const FEWEST_SIBLINGS = 5

/**
 * Adds an exercise to the build files that name nearly all its siblings, such as Gradle's
 * `exercises/settings.gradle`. A file that is not a list with one line for each exercise is left
 * for the maintainer to edit.
 */
export function planListings(
  root: string,
  siblings: readonly Sibling[],
  slug: string,
): { edits: FileChange[]; gaps: Gap[] } {
  const edits: FileChange[] = []
  const gaps: Gap[] = []
  if (siblings.length < FEWEST_SIBLINGS) return { edits, gaps }
  const least = nearlyAll(siblings.length)
  for (const file of buildFiles(root)) {
    const lines = file.text.split(/\r?\n/)
    const linesWith = (name: string): string[] => {
      const word = new RegExp(`(?<![\\w-])${name}(?![\\w-])`)
      return lines.filter((line) => line.includes(name) && word.test(line))
    }
    const samples = siblings.map(({ slug: other, names }) => ({ names, texts: linesWith(other) }))
    if (samples.filter(({ texts }) => texts.length > 0).length < least) continue

    const templates = commonTemplates(samples, least).filter((item) => formsIn(item).length > 0)
    const listed = (line: string): boolean =>
      siblings.some(({ names }) => fillTemplate(templates[0]!, names) === line)
    const rows = templates.length === 1 ? lines.flatMap((line, at) => (listed(line) ? at : [])) : []
    const isList = rows.filter((at) => rows.includes(at + 1)).length > rows.length / 2
    if (!isList) {
      gaps.push({
        file: file.path,
        todo: 'This file lists the other exercises. Add the new exercise to it.',
      })
      continue
    }
    const added = fillTemplate(templates[0]!, slugForms(slug))
    if (lines.includes(added)) continue
    const next = rows.find((at) => lines[at]! > added) ?? rows.at(-1)! + 1
    const after = [...lines.slice(0, next), added, ...lines.slice(next)].join(lineEndOf(file.text))
    edits.push({ path: file.path, before: file, after })
  }
  return { edits, gaps }
}

/** The files directly in `exercises/` and `exercises/practice/`. */
function buildFiles(root: string): TextFile[] {
  return ['exercises', 'exercises/practice']
    .flatMap((folder) =>
      listFolder(path.join(root, folder)).map((name) => path.join(root, folder, name)),
    )
    .flatMap((file) => {
      try {
        refuseOutside(root, file)
        return isFolder(file) ? [] : (readText(file) ?? [])
      } catch {
        // Skip a file that is not text, or is outside the track.
        return []
      }
    })
}

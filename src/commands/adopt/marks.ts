import type { Case } from '../../track/cases/case.ts'
import type { CaseMark, Treatment } from '../../track/cases/marks.ts'
import type { ReadTest } from '../../reader/model.ts'

/** The marks that give each case its treatment, in as few words as name them exactly. */
export function marksFor(treatments: ReadonlyMap<Case, Treatment>): CaseMark[] {
  const marks = new Map<string, { treatment: Treatment; uuids: string[] }>()
  const described: CaseMark[] = []
  for (const [{ uuid, description }, treatment] of treatments) {
    const key = JSON.stringify(treatment)
    if (key === '{}') continue
    if (uuid === undefined) {
      described.push({ description, ...treatment })
      continue
    }
    if (!marks.has(key)) marks.set(key, { treatment, uuids: [] })
    marks.get(key)!.uuids.push(uuid)
  }
  const named = [...marks.values()].map(({ treatment, uuids }) => ({
    uuid: uuids.length > 1 ? uuids : uuids[0],
    ...treatment,
  }))
  return [...named, ...described]
}

export function stateOf({ isOptional, timeout }: ReadTest): Treatment {
  return { optional: isOptional || undefined, timeout }
}

/** The words of comments, without the signs that open and close them. */
export function wordingOf(
  comments: readonly { text: string }[],
  opening: string,
): string | undefined {
  const lines = comments.flatMap(({ text }) =>
    text.startsWith(opening) && !text.includes('\n')
      ? text.slice(opening.length).trim()
      : text
          .replace(/^[^\w\s]+|[^\w\s.]+$/g, '')
          .split('\n')
          .map((line) => line.replace(/^\s*\*?/, '').trim()),
  )
  return lines.join('\n').trim() || undefined
}

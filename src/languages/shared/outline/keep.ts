import { TrackgenError } from '../../../support/problem.ts'
import type { HandWritten, KeepRequest } from '../../../engine/adoption.ts'
import { statementsIn, wordsIn, type Statement } from './tree.ts'

export interface Layout {
  comment: string
  /** Whether a line of its own closes a group. */
  closesGroups: boolean
  /** Whether a later definition leaves the earlier code with the earlier one, as Lua's `local` does. */
  shadows: boolean
  /** The blank lines between the last marker and the kept code. */
  gap: number
}

/** Cuts the old suite down to the kept tests, with the groups, helpers and imports that they need. */
export function keepTests(
  { text, kept }: KeepRequest,
  old: readonly Statement[],
  made: readonly Statement[],
  layout: Layout,
): HandWritten {
  const lines = text.split('\n')
  const headerEnd = old[0]?.imports ? old[0].start - 1 : 0
  // A block comment may end on the line of the first import.
  const line = lines[headerEnd] ?? ''
  const [keyword = ''] = old[0]?.imports?.[0]?.source.split(/\W/) ?? []
  const commentEnd = line.slice(0, Math.max(0, line.indexOf(keyword)))
  const header = [...lines.slice(0, headerEnd), commentEnd].join('\n').trim()
  // The banner of the generator that the track had before would now be untrue.
  const above = header && !/auto-?generated/i.test(header) ? `${header}\n\n` : ''
  if (kept.length === 0) return { above, below: '' }

  const gone = unneeded(old, new Set(kept.map(({ start }) => start)))
  const rest = statementsIn(old).filter((statement) => !gone.has(statement))
  const used = new Set(rest.flatMap(({ code, imports }) => (imports ? [] : wordsIn(code))))
  const imports = neededImports(old, made, used, layout)
  for (const statement of old) if (statement.imports) gone.add(statement)

  let code = cut(lines, old, gone, [headerEnd, lines.length], layout).join('\n').trim()
  const taken = made.flatMap(declaredBy)
  for (const statement of old.filter((item) => !gone.has(item) && !layout.shadows)) {
    const name = declaredBy(statement).find((word) => taken.includes(word))
    if (name === undefined) continue
    if (!statement.isClass) throw clash(name)
    code = code.replace(new RegExp(`\\b${name}\\b`, 'g'), name.replace(/(?:Test)?$/, 'Track$&'))
  }
  const parts = [imports.join('\n'), code].filter(Boolean)
  return { above, below: `${'\n'.repeat(layout.gap)}${parts.join('\n\n')}\n` }
}

function clash(name: string): TrackgenError {
  return new TrackgenError(`the generated code has another meaning for the name ${name}`)
}

function declaredBy({ kind, name, isClass, imports = [] }: Statement): string[] {
  return name && (kind === 'helper' || isClass)
    ? [name]
    : imports.flatMap(({ local }) => local ?? [])
}

/** The tests that are not kept, the groups that they leave empty, and the helpers that only they use. */
function unneeded(old: readonly Statement[], keptLines: ReadonlySet<number>): Set<Statement> {
  const all = statementsIn(old)
  const words = new Map(all.map((statement) => [statement, wordsIn(statement.code)]))
  const gone = new Set(all.filter(({ kind, start }) => kind === 'test' && !keptLines.has(start)))
  const isUnneeded = (statement: Statement): boolean => {
    const inside = statementsIn([statement])
    const users = all.filter(
      (other) =>
        !inside.includes(other) &&
        declaredBy(statement).some((name) => words.get(other)!.includes(name)),
    )
    const tests = inside.filter(({ kind }) => kind === 'test')
    // What nothing ever used is for the framework to use, as `setup` is.
    const reasons = [...users, ...tests]
    return !statement.imports && reasons.length > 0 && reasons.every((other) => gone.has(other))
  }
  for (let size = -1; size !== gone.size;) {
    size = gone.size
    for (const statement of all.filter((item) => !gone.has(item) && isUnneeded(item)))
      for (const inner of statementsIn([statement])) gone.add(inner)
  }
  return gone
}

function neededImports(
  old: readonly Statement[],
  made: readonly Statement[],
  used: ReadonlySet<string>,
  { shadows }: Layout,
): string[] {
  const brought = made.flatMap(({ imports = [] }) => imports.map(({ source }) => source))
  const taken = made.flatMap(declaredBy)
  return old
    .flatMap(({ imports = [] }) => imports)
    .filter(({ local, source }) => !brought.includes(source) && (!local || used.has(local)))
    .map(({ local, source }) => {
      if (local && !shadows && taken.includes(local)) throw clash(local)
      return source
    })
}

/** The lines from `from` up to `to`, counted from 0, without those of the statements that are gone. */
function cut(
  lines: readonly string[],
  statements: readonly Statement[],
  gone: ReadonlySet<Statement>,
  [from, to]: [number, number],
  layout: Layout,
): string[] {
  // A statement owns the comments that lead up to it, and all that follows it up to the next.
  const starts = statements.map(({ start }, index) => {
    const floor = statements[index - 1]?.end ?? from
    let first = start - 1
    if (first < floor) throw new TrackgenError(`line ${start} holds more than one statement`)
    while (first > floor && lines[first - 1]!.trimStart().startsWith(layout.comment)) first--
    return first
  })
  const parts = statements.flatMap((statement, index) => {
    const [start, end] = [starts[index]!, starts[index + 1] ?? to]
    if (gone.has(statement)) return []
    if (!statementsIn([statement]).some((inner) => gone.has(inner))) return lines.slice(start, end)
    const last = statement.end - Number(layout.closesGroups)
    const body = cut(lines, statement.body!, gone, [statement.start, last], layout)
    while (body.at(-1)?.trim() === '') body.pop()
    return [...lines.slice(start, statement.start), ...body, ...lines.slice(last, end)]
  })
  return [...lines.slice(from, starts[0] ?? to), ...parts]
}

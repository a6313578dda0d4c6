import type { Learned } from '../../learner/learn.ts'
import type { ReadTest } from '../../reader/model.ts'
import type { Span } from '../../reader/terms.ts'

export interface TemplateComments {
  /** What stands in the templates' text and is no part of them. */
  dropped: Span[]
  /** The comments that the module writes into each test by itself. */
  shared: Map<ReadTest, string[]>
}

/** A template keeps the comments that all of its tests have. The others become marks. */
export function commentsIn({ templates }: Learned): TemplateComments {
  const shared = new Map<ReadTest, string[]>()
  const dropped = templates.flatMap(({ template: { start, end }, pairs }) => {
    const tests = pairs.map(({ test }) => test)
    const inside = tests[0]!.comments.filter(
      (comment) => comment.start >= start && comment.end <= end,
    )
    const common = inside
      .map(({ text }) => text)
      .filter((text) =>
        tests.every(({ comments }) => comments.some((other) => other.text === text)),
      )
    for (const test of tests) shared.set(test, common)
    return [...inside.filter(({ text }) => !common.includes(text)), ...(tests[0]!.omitted ?? [])]
  })
  return { dropped, shared }
}

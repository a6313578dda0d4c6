import type { Learned } from '../../learner/learn.ts'
import type { Span } from '../../reader/terms.ts'

/** What stands in the templates' text and is no part of them. A template keeps the comments that all of its tests have. */
export function foreignTo({ templates }: Learned): Span[] {
  return templates.flatMap(({ template: { start, end }, pairs }) => {
    const tests = pairs.map(({ test }) => test)
    const inside = tests[0]!.comments.filter(
      (comment) => comment.start >= start && comment.end <= end,
    )
    const common = inside
      .map(({ text }) => text)
      .filter((text) =>
        tests.every(({ comments }) => comments.some((other) => other.text === text)),
      )
    return [...inside.filter(({ text }) => !common.includes(text)), ...(tests[0]!.omitted ?? [])]
  })
}

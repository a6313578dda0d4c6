import { messageOf } from '../../../support/problem.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Shape } from '../../../engine/generator/types.ts'
import { copyCase } from '../../../engine/map/reads.ts'
import { Scope } from '../../../engine/map/scope.ts'
import { TestBuilder } from '../../../engine/map/test-builder.ts'
import type { Member } from '../../../engine/adoption.ts'
import type { Target } from '../../../engine/target.ts'
import type { Answer, Probe } from '../probe.ts'
import type { Subject } from '../subject.ts'

/** Seconds for one call. A wrong guess may loop for ever, so guesses get less. */
const LIMITS = { guess: 0.3, trial: 1 }

/** What one exercise may use: calls, and seconds lost to hangs and crashes. */
const EFFORTS = { brief: { calls: 400, lost: 1 }, full: { calls: 30_000, lost: 12 } }
export type Effort = keyof typeof EFFORTS

/** Tries call patterns on the solution, through the same writer that a suite's tests come from. */
export class Lab {
  readonly scope: Scope
  /** The members of every value that has been described, by name. */
  readonly members = new Map<string, Member>()
  readonly #probe: Probe
  readonly #budget: (typeof EFFORTS)[Effort]
  readonly #keepsFloats: boolean
  readonly #answers = new Map<string, Answer>()
  /** The guesses that ran out of time. One is not made again on another case. */
  readonly #hung = new Set<string>()
  #lost = 0

  constructor(
    probe: Probe,
    { syntax }: Target,
    { exercise, included, known }: Subject,
    namespace: string | undefined,
    effort: Effort,
  ) {
    this.scope = new Scope({
      slug: exercise.slug,
      generator: { exactNames: true, namespace },
      syntax,
      included,
      known,
    })
    this.#probe = probe
    this.#budget = EFFORTS[effort]
    this.#keepsFloats = syntax.float !== undefined
  }

  get isSpent(): boolean {
    return this.#lost >= this.#budget.lost || this.#answers.size >= this.#budget.calls
  }

  get hasHung(): boolean {
    return this.#hung.size > 0
  }

  /** With `describe` the call is a guess, and its answer lists the result's members. */
  async run(item: Case, shape: Shape, describe = false): Promise<Answer> {
    const writer = new TestBuilder(this.scope, copyCase(item, this.#keepsFloats), shape)
    let code: string
    let setup: string[]
    try {
      const result = writer.result()
      const printer = writer.printer()
      setup = [printer.block(writer.script.statements).text].filter(Boolean)
      code = printer.fragment(result).text
    } catch (error) {
      return { error: { message: messageOf(error), isAccident: true } }
    }
    const key = [...setup, code].join('\n')
    const known = this.#answers.get(key)
    if (known && (!describe || known.members || known.value === undefined)) return known
    const guess = JSON.stringify(shape)
    if (this.isSpent || (describe && this.#hung.has(guess))) return { timedOut: true }

    const limit = describe ? LIMITS.guess : LIMITS.trial
    const answer = await this.#probe.ask({ setup, code, limit, describe })
    if (answer.timedOut || answer.crash !== undefined)
      this.#lost += answer.crash === undefined ? limit : 1
    for (const member of answer.members ?? []) this.members.set(member.name, member)
    if (answer.timedOut && describe) this.#hung.add(guess)
    else this.#answers.set(key, answer)
    return answer
  }
}

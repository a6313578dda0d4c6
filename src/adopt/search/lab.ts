import { messageOf } from '../../base/problem.ts'
import type { Case } from '../../cases/case.ts'
import type { Shape } from '../../generator/types.ts'
import { copyCase } from '../../map/reads.ts'
import { Scope } from '../../map/scope.ts'
import { TestWriter } from '../../map/test-writer.ts'
import type { Target } from '../../targets/target.ts'
import type { Answer, Probe } from '../probe.ts'
import type { Subject } from '../subject.ts'

/** Seconds for one call. A case that needs more is left to the real runner to judge. */
const CALL_LIMIT = 1
/** The hangs and crashes that one exercise may cost. */
const MAX_MISHAPS = 10
const MAX_CALLS = 30_000

/** Tries call patterns on the solution, through the same writer that a suite's tests come from. */
export class Lab {
  readonly scope: Scope
  readonly #probe: Probe
  readonly #keepsFloats: boolean
  readonly #answers = new Map<string, Answer>()
  #mishaps = 0

  constructor(
    probe: Probe,
    { syntax }: Target,
    { exercise, included, known }: Subject,
    namespace: string | undefined,
  ) {
    this.scope = new Scope({
      slug: exercise.slug,
      generator: { exactNames: true, namespace },
      syntax,
      included,
      known,
    })
    this.#probe = probe
    this.#keepsFloats = syntax.float !== undefined
  }

  get isSpent(): boolean {
    return this.#mishaps >= MAX_MISHAPS || this.#answers.size >= MAX_CALLS
  }

  async run(item: Case, shape: Shape, describe = false): Promise<Answer> {
    const writer = new TestWriter(this.scope, copyCase(item, this.#keepsFloats), shape)
    let code: string
    try {
      code = writer.actual()
    } catch (error) {
      return { error: { message: messageOf(error), isAccident: true } }
    }
    const key = [...writer.setup, code].join('\n')
    const known = this.#answers.get(key)
    if (known && (!describe || known.members || known.value === undefined)) return known
    if (this.isSpent) return { timedOut: true }

    const answer = await this.#probe.ask({ setup: writer.setup, code, limit: CALL_LIMIT, describe })
    if (answer.timedOut || answer.crash !== undefined) this.#mishaps++
    this.#answers.set(key, answer)
    return answer
  }
}

import { toProblem, type Problem } from '../../support/problem.ts'
import type { ExerciseSync, FileUpdate } from './types.ts'

/** Collects a sync's results and problems, so that one broken exercise never stops the others. */
export class SyncLog {
  readonly problems: Problem[] = []
  readonly #exercises = new Map<string, ExerciseSync>()

  of(slug: string): ExerciseSync {
    if (!this.#exercises.has(slug))
      this.#exercises.set(slug, { slug, cases: [], files: [], retired: [] })
    return this.#exercises.get(slug)!
  }

  /** Records a file's state, replacing any earlier record of that file in the same scope. */
  recordFile(slug: string, update: FileUpdate): void {
    const { files } = this.of(slug)
    const index = files.findIndex(
      ({ scope, file }) => scope === update.scope && file === update.file,
    )
    files[index === -1 ? files.length : index] = update
  }

  /** Removes a scope's records of all files except these. */
  keepOnly(slug: string, scope: FileUpdate['scope'], files: readonly string[]): void {
    const exercise = this.of(slug)
    exercise.files = exercise.files.filter(
      (noted) => noted.scope !== scope || files.includes(noted.file),
    )
  }

  /** Ignores duplicates, since several scopes read the same file and find the same problem. */
  add(problem: Problem): void {
    const isSame = ({ file, line, message, exercise }: Problem): boolean =>
      file === problem.file &&
      line === problem.line &&
      message === problem.message &&
      exercise === problem.exercise
    if (!this.problems.some(isSame)) this.problems.push(problem)
  }

  attempt<T>(slug: string, work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      this.add(toProblem(error, { exercise: slug }))
      return undefined
    }
  }

  async attemptAsync(slug: string, work: () => Promise<void>): Promise<void> {
    await work().catch((error: unknown) => this.add(toProblem(error, { exercise: slug })))
  }

  /** The exercises that have something to report, in alphabetical order. */
  exercises(): ExerciseSync[] {
    return [...this.#exercises.values()]
      .filter(({ cases, files }) => cases.length + files.length > 0)
      .sort((a, b) => (a.slug < b.slug ? -1 : 1))
  }
}

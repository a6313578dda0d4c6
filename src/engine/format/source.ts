import pLimit from 'p-limit'
import { TrackgenError } from '../../support/problem.ts'

/**
 * Text to format, and the path that it will be written to, which decides its language and options.
 */
export interface FormatInput {
  path: string
  text: string
}

export interface Rejection {
  message: string
  /** The line number in the source, if the formatter reported one. */
  line?: number
  /**
   * Set if the problem is not in the code, for example if the formatter's configuration is broken.
   */
  error?: TrackgenError
}

export type Formatted = { text: string } | { rejection: Rejection }

/** Called when a source has been formatted, by the formatters that work on one source at a time. */
export type OnDone = (index: number) => void

/**
 * Formats each source, `atOnce` at a time. An error is thrown only if every source fails with the
 * same one. Otherwise it becomes that source's rejection.
 */
export async function formatEach(
  sources: readonly FormatInput[],
  { atOnce, onDone }: { atOnce: number; onDone?: OnDone },
  format: (source: FormatInput) => Promise<Formatted>,
): Promise<Formatted[]> {
  const errors: TrackgenError[] = []
  const formatOne = async (source: FormatInput, index: number): Promise<Formatted> => {
    try {
      return await format(source)
    } catch (error) {
      if (!(error instanceof TrackgenError)) throw error
      errors.push(error)
      return { rejection: { message: error.message, error } }
    } finally {
      onDone?.(index)
    }
  }
  const limit = pLimit(atOnce)
  const results = await Promise.all(sources.map((source, index) => limit(formatOne, source, index)))
  const [first] = errors
  const isShared =
    errors.filter(({ message }) => message === first?.message).length === sources.length
  if (first && isShared) throw first
  return results
}

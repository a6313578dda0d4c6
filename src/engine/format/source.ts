import pLimit from 'p-limit'
import { TrackgenError } from '../../support/problem.ts'

/**
 * Text to format, and the path that it will be written to, which decides its language and options.
 */
export interface Source {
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
  fault?: TrackgenError
}

export type Formatted = { text: string } | { rejection: Rejection }

/** Called when a source has been formatted, by the formatters that work on one source at a time. */
export type OnDone = (index: number) => void

/**
 * Formats each source, `atOnce` at a time. An error is thrown only if every source fails with the
 * same one. Otherwise it becomes that source's rejection.
 */
export async function formatEach(
  sources: readonly Source[],
  { atOnce, onDone }: { atOnce: number; onDone?: OnDone },
  format: (source: Source) => Promise<Formatted>,
): Promise<Formatted[]> {
  const faults: TrackgenError[] = []
  const formatOne = async (source: Source, index: number): Promise<Formatted> => {
    try {
      return await format(source)
    } catch (fault) {
      if (!(fault instanceof TrackgenError)) throw fault
      faults.push(fault)
      return { rejection: { message: fault.message, fault } }
    } finally {
      onDone?.(index)
    }
  }
  const limit = pLimit(atOnce)
  const results = await Promise.all(sources.map((source, index) => limit(formatOne, source, index)))
  const [first] = faults
  const isShared =
    faults.filter(({ message }) => message === first?.message).length === sources.length
  if (first && isShared) throw first
  return results
}

import pLimit from 'p-limit'
import { TrackgenError } from '../../support/problem.ts'

/** Text to format, and the path that it is meant for, which decides its language and options. */
export interface Source {
  path: string
  text: string
}

export interface Rejection {
  message: string
  /** The line of the source, if the formatter gave one. */
  line?: number
  /** Set if the code is not to blame, as when the source's folder has a broken configuration. */
  fault?: TrackgenError
}

export type Formatted = { text: string } | { rejection: Rejection }

/** Called as each source is done, by the formatters that can tell. */
export type OnDone = (index: number) => void

/** Formats each source, `atOnce` of them at a time. Only a fault that all of them meet is thrown. */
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

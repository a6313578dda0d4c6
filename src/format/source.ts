import { TrackgenError } from '../base/problem.ts'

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

/** Formats one source after another. Only a fault that all of them meet is thrown. */
export async function formatEach(
  sources: readonly Source[],
  format: (source: Source) => Promise<Formatted>,
): Promise<Formatted[]> {
  const results: Formatted[] = []
  const faults: TrackgenError[] = []
  for (const source of sources) {
    try {
      results.push(await format(source))
    } catch (fault) {
      if (!(fault instanceof TrackgenError)) throw fault
      faults.push(fault)
      results.push({ rejection: { message: fault.message, fault } })
    }
  }
  const [first] = faults
  const isShared =
    faults.filter(({ message }) => message === first?.message).length === sources.length
  if (first && isShared) throw first
  return results
}

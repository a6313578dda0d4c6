// Generates and formats each proposal's suite, and compares the result with the existing suite.
import { messageOf, toProblem, TrackgenError } from '../../support/problem.ts'
import { lineEndOf, withLineEnds } from '../../support/files/text.ts'
import { checkComplaints } from '../../support/programs/complaints.ts'
import { formatWithPrettier } from '../../engine/format/prettier.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Confirmed, Fit } from './fit-types.ts'
import type { Refusal } from './outcome.ts'
import { load } from './trial.ts'

/** Generators are TypeScript in every track, so prettier formats them. */
async function withFormattedModules({ track }: Workspace, fits: readonly Fit[]): Promise<Fit[]> {
  const made = fits.filter(({ candidate }) => candidate.origin !== 'track')
  const sources = made.map(({ subject, candidate }) => ({
    path: subject.generatorPath,
    text: candidate.source,
  }))
  const results = made.length > 0 ? await formatWithPrettier(track.root, sources) : []
  return fits.map((fit) => {
    const result = results[made.indexOf(fit)]
    return result && 'text' in result
      ? { ...fit, candidate: { ...fit.candidate, source: result.text } }
      : fit
  })
}

/**
 * Formats each proposal's suite. If the comparison revises a proposal, that is formatted in turn.
 */
export async function planFits(
  workspace: Workspace,
  given: readonly Fit[],
  refuse: (fit: Fit, refusal: Refusal) => void,
): Promise<Confirmed[]> {
  if (given.length === 0) return []
  const fits = await withFormattedModules(workspace, given)
  const requests = fits.map(({ subject, candidate, regions }) => {
    const { exercise, files, data, old } = subject
    const ends = (text: string): string => withLineEnds(text, lineEndOf(old?.text ?? ''))
    const all = regions.all.map(({ above, opening, closing }) => ({
      above: ends(above),
      opening: ends(opening),
      generated: '',
      closing: ends(closing),
    }))
    const module = load({ workspace, subject }, candidate)
    return { exercise, files, data, module, regions: { all, below: ends(regions.below) } }
  })
  const [planned, later]: [Confirmed[], Fit[]] = [[], []]
  for (const [index, { change, draft, problems }] of (
    await planSuites(workspace, requests)
  ).entries()) {
    const fit = fits[index]!
    try {
      const error = problems.find(({ severity }) => severity === 'error')
      if (!change || !draft) throw new TrackgenError(error!.message, { hint: error!.hint })
      const examined = await fit.examine(withLineEnds(change.after, '\n'), draft)
      if ('differences' in examined)
        planned.push({ ...fit, ...examined, change, draft, isRefactoring: false })
      else if ('status' in examined.next) refuse(fit, examined.next)
      else later.push(examined.next)
    } catch (error) {
      // An in-process formatter reports problems of the machine, such as a full disk, as its own.
      checkComplaints('Formatting', messageOf(error), {
        sources: () => [fit.subject.data.file.text],
      })
      // An error in one exercise must not stop the others.
      const reason = `The suite cannot be generated. ${messageOf(error)}`
      refuse(fit, {
        status: 'left-alone',
        reason,
        advice: toProblem(error).hint,
        generator: fit.candidate,
      })
    }
  }
  return [...planned, ...(await planFits(workspace, later, refuse))]
}

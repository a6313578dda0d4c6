// Generates and formats each proposal's suite, and compares the result with the existing suite.
import { messageOf, toProblem, TrackgenError } from '../../../support/problem.ts'
import { lineEndOf, withLineEnds } from '../../../support/files/text.ts'
import { checkMachineErrors } from '../../../support/programs/machine-errors.ts'
import { formatWithPrettier } from '../../../engine/format/prettier.ts'
import { planSuites } from '../../../engine/plan/plan.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import type { FormattedProposal, Proposal } from '../proposal.ts'
import type { Refusal } from '../outcome.ts'
import { loadCandidate } from '../generator/evaluate.ts'

/** Generators are TypeScript in every track, so prettier formats them. */
async function formatGenerators(
  { track }: Workspace,
  proposals: readonly Proposal[],
): Promise<Proposal[]> {
  const unformatted = proposals.filter(({ candidate }) => candidate.origin !== 'track')
  const sources = unformatted.map(({ info, candidate }) => ({
    path: info.generatorPath,
    text: candidate.source,
  }))
  const results = unformatted.length > 0 ? await formatWithPrettier(track.root, sources) : []
  return proposals.map((proposal) => {
    const result = results[unformatted.indexOf(proposal)]
    return result && 'text' in result
      ? { ...proposal, candidate: { ...proposal.candidate, source: result.text } }
      : proposal
  })
}

/** Formats each proposal's suite, and again each time the comparison revises the proposal. */
export async function formatProposals(
  workspace: Workspace,
  given: readonly Proposal[],
  refuse: (proposal: Proposal, refusal: Refusal) => void,
): Promise<FormattedProposal[]> {
  if (given.length === 0) return []
  const proposals = await formatGenerators(workspace, given)
  const requests = proposals.map(({ info, candidate, regions }) => {
    const { exercise, files, data, old } = info
    const ends = (text: string): string => withLineEnds(text, lineEndOf(old?.text ?? ''))
    const all = regions.all.map(({ above, opening, closing }) => ({
      above: ends(above),
      opening: ends(opening),
      generated: '',
      closing: ends(closing),
    }))
    const module = loadCandidate({ workspace, info }, candidate)
    return { exercise, files, data, module, regions: { all, below: ends(regions.below) } }
  })
  const [planned, revised]: [FormattedProposal[], Proposal[]] = [[], []]
  for (const [index, { change, draft, problems }] of (
    await planSuites(workspace, requests)
  ).entries()) {
    const proposal = proposals[index]!
    try {
      const error = problems.find(({ severity }) => severity === 'error')
      if (!change || !draft) throw new TrackgenError(error!.message, { hint: error!.hint })
      const verdict = await proposal.checkSuite(withLineEnds(change.after, '\n'), draft)
      if ('differences' in verdict)
        planned.push({ ...proposal, ...verdict, change, draft, isRefactoring: false })
      else if ('status' in verdict.next) refuse(proposal, verdict.next)
      else revised.push(verdict.next)
    } catch (error) {
      // An in-process formatter reports problems of the machine, such as a full disk, as its own.
      checkMachineErrors('Formatting', messageOf(error), {
        sources: () => [proposal.info.data.file.text],
      })
      // An error in one exercise must not stop the others.
      const reason = `The suite cannot be generated. ${messageOf(error)}`
      refuse(proposal, {
        status: 'left-alone',
        reason,
        advice: toProblem(error).hint,
        generator: proposal.candidate,
      })
    }
  }
  return [...planned, ...(await formatProposals(workspace, revised, refuse))]
}

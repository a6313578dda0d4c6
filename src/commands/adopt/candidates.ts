import { readText } from '../../support/files/text.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { isDeclarative } from '../../engine/generator/load.ts'
import type { Adoption } from '../../engine/adoption.ts'
import { composeGenerator } from './compose.ts'
import { libraryModule, libraryVariants } from './library.ts'
import { writeModule } from './module-source.ts'
import type { Miss } from './search/assess.ts'
import { patternOf } from './search/chain.ts'
import { search } from './search/search.ts'
import type { Subject } from './subject.ts'

export interface Candidate {
  origin: 'library' | 'search' | 'track'
  /** The module's text. */
  source: string
  /** It was shaped to this solution, where another was written with no sight of it. */
  isFitted?: boolean
}

/** The candidate that came nearest to fitting. */
export interface Closest extends Pick<Candidate, 'origin' | 'source'> {
  misses: Miss[]
}

export interface Shortlist {
  /** Those worth a run of the real runner, the simplest first. */
  candidates: Candidate[]
  /** The solution's public names. */
  api: Set<string>
  closest?: Closest
  /** The search was only brief, and did not come to its end. */
  hasMore?: boolean
  /** Some call ran out of time in the search. */
  mayBeSlow?: boolean
  /** Why the search found nothing. */
  reason?: string
}

export interface ShortlistOptions {
  useLibrary: boolean
  /** A long search is a waste where the library's module fits, so at first that gets a brief one. */
  isFirst: boolean
}

export async function shortlist(
  workspace: Workspace,
  adoption: Adoption,
  subject: Subject,
  { useLibrary, isFirst }: ShortlistOptions,
): Promise<Shortlist> {
  const { target } = workspace
  const library = useLibrary ? libraryModule(workspace, subject.exercise.slug) : undefined
  const effort = isFirst && (library || subject.generator) ? 'brief' : 'full'
  const findings = await search(subject, target, adoption, library?.generator, effort)
  const { fits, unserved, fault, exports, members } = findings
  const api = new Set([...exports, ...members].map(({ name }) => name))
  if (subject.generator !== undefined)
    return { api, candidates: [{ origin: 'track', source: readText(subject.generator)!.text }] }

  const found: Candidate = {
    origin: 'search',
    isFitted: true,
    source: writeModule(composeGenerator(findings, subject, target.syntax)),
  }
  const unreached = subject.included
    .filter(({ property }) => unserved.includes(property))
    .map(({ description, uuid, property }) => ({
      description,
      uuid,
      expected: `a call for "${property}"`,
      actual: 'none was found',
    }))
  const misses = [...fits.flatMap((fit) => fit.misses), ...unreached]
  const searched =
    fits.length > 0 && misses.length === 0 && !(effort === 'brief' && findings.isCut) ? [found] : []
  const sources = library ? libraryVariants(workspace, subject, findings, library) : []
  const shipped = sources.map((source): Candidate => ({
    origin: 'library',
    source,
    isFitted: source !== library?.source,
  }))

  // Options are simpler than code. Among options the library's come first: a person chose them.
  const isSimple = library && isDeclarative({ ...library.generator, imports: undefined })
  // But a suite that leaves out a call that the old one made would have to keep those old tests.
  const called = fits.flatMap(({ chain }) => patternOf(chain).join(' ').split(/\W+/))
  const isPartial = [...exports, ...members].some(
    ({ name, kind }) =>
      kind === 'function' && subject.evidence.tests(name) && !called.includes(name),
  )
  const hung = findings.hasHung ? ' Some gave no answer within the time limit.' : ''
  return {
    api,
    mayBeSlow: findings.hasHung || fits.some(({ slow }) => slow > 0),
    hasMore: effort === 'brief' && findings.isCut,
    candidates: isSimple || isPartial ? [...shipped, ...searched] : [...searched, ...shipped],
    closest:
      fits.length > 0 && misses.length > 0
        ? { origin: found.origin, source: found.source, misses }
        : undefined,
    reason:
      fault ??
      (unserved.length > 0
        ? `No call serves ${unserved.map((property) => `"${property}"`).join(', ')}.${hung}`
        : undefined),
  }
}

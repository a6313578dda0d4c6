import { warning, type Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { placeInToml } from '../../support/files/toml.ts'
import type { Exclusion } from '../settings.ts'
import { fullDescription, type CanonicalCase, type Case } from './case.ts'
import type { TestsToml } from './tests-toml.ts'

/** Everything that decides which cases an exercise's suite has. */
export interface CaseSources {
  slug: string
  canonical: readonly CanonicalCase[]
  testsToml: TestsToml
  additional: readonly Case[]
}

export interface Selection {
  /** The cases to generate. The track's additional cases come last. */
  included: Case[]
  /** Excluded by `tests.toml` or by an exclusion. */
  excluded: Case[]
  /** Not listed in `tests.toml`. */
  undecided: CanonicalCase[]
  problems: Problem[]
}

export function selectCases(sources: CaseSources, exclusions: readonly Exclusion[]): Selection {
  const { slug, canonical, testsToml, additional } = sources
  const undecided = canonical.filter(({ uuid }) => !testsToml.decisions.has(uuid))
  const decided = canonical.filter(({ uuid }) => testsToml.decisions.has(uuid))
  const isIncluded = (item: Case): boolean =>
    testsToml.decisions.get(item.uuid ?? '')?.include !== false &&
    !exclusions.some((exclusion) => matchesExclusion(item, exclusion))
  const included = [...decided, ...additional].filter(isIncluded)
  const excluded = [...decided, ...additional].filter((item) => !isIncluded(item))

  const unlisted = undecided.map((item) =>
    warning(
      `The case ${item.uuid} (${quote(fullDescription(item))}) is not listed, so it is left out.`,
      {
        file: testsToml.file.path,
        hint: `To decide on it, run "trackgen sync -u --tests -e ${slug}".`,
      },
    ),
  )
  return {
    included,
    excluded,
    undecided,
    problems: [...unlisted, ...replacedCaseWarnings(included, canonical, testsToml)],
  }
}

export function matchesExclusion(item: Case, { group, property, scenario }: Exclusion): boolean {
  return (
    (group === undefined || item.groups.includes(group)) &&
    (property === undefined || item.property === property) &&
    (scenario === undefined || item.scenarios.includes(scenario))
  )
}

function replacedCaseWarnings(
  included: readonly Case[],
  canonical: readonly CanonicalCase[],
  { file, decisions }: TestsToml,
): Problem[] {
  const uuids = new Set(included.map(({ uuid }) => uuid))
  const predecessors = new Map(canonical.map(({ uuid, reimplements }) => [uuid, reimplements]))
  return included.flatMap(({ uuid, description, reimplements }) => {
    if (reimplements === undefined) return []
    // A replacement may itself have been replaced. The set ends the loop even if there is a cycle.
    const chain = new Set<string | undefined>([reimplements])
    for (const link of chain) if (link !== undefined) chain.add(predecessors.get(link))
    const original = [...chain].find(
      (link) => link !== undefined && link !== uuid && uuids.has(link),
    )
    if (original === undefined) return []
    const message = `The case ${original} and its replacement ${uuid ?? quote(description)} are both included.`
    return warning(message, {
      ...placeInToml(file, [decisions.get(original)?.table ?? original]),
      hint: 'Set include = false on one of them.',
    })
  })
}

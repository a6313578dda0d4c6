import path from 'node:path'
import { stringify } from '../../../support/values.ts'
import { withScratch } from '../../../support/files/scratch.ts'
import { shapeOf } from '../../../engine/generator/shape.ts'
import type { Generator } from '../../../engine/generator/types.ts'
import { stageJob } from '../../../runner/stage.ts'
import type { Adoption, Member } from '../../../engine/adoption.ts'
import type { Target } from '../../../engine/target.ts'
import { Probe } from '../probe.ts'
import type { Subject } from '../subject.ts'
import { describeAnswer, type Fit } from './assess.ts'
import { patternOf, type Chain } from './chain.ts'
import { explore } from './explore.ts'
import { Lab, type Effort } from './lab.ts'
import { isUsable } from './leads.ts'
import { likeness } from './likeness.ts'
import { readingsOf, type Leeway } from './readings.ts'

export interface Findings {
  /** The solution's exports that students' solutions have too. */
  exports: Member[]
  /** The members of its values, as far as the search saw them, that the old suite or the stub has. */
  members: Member[]
  namespace?: string
  /** The best chain for each property that has one. */
  fits: Fit[]
  /** The properties that no call serves at all. */
  unserved: string[]
  /** The search used up its effort. */
  isCut?: boolean
  /** Some call ran out of time. */
  hasHung?: boolean
  /** Why the solution could not be loaded. */
  fault?: string
}

/** Searches the declarative options for each of an exercise's properties. */
export function search(
  subject: Subject,
  target: Target,
  adoption: Adoption,
  library: Generator | undefined,
  effort: Effort,
): Promise<Findings> {
  return withScratch(async (scratch) => {
    const { exercise, files, outline, oldText } = subject
    const { folder } = stageJob(
      { exercise, files, against: 'example', suite: oldText },
      target,
      path.join(scratch, exercise.slug),
    )
    const command = [
      ...adoption.probe,
      path.relative(exercise.folder, files.solution[0]),
      outline.moduleName ?? '',
    ]
    const probe = new Probe({ command, folder, install: target.install })
    try {
      const loaded = await probe.start()
      if (!loaded.members)
        return {
          exports: [],
          members: [],
          fits: [],
          unserved: [],
          fault: `Loading the example solution gives ${describeAnswer(loaded)}.`,
        }
      const exports = loaded.members.filter((member) => isUsable(member, subject))
      const lab = new Lab(probe, target, subject, loaded.namespace, effort)
      const found = await searchProperties(lab, subject, adoption, exports, library)
      const members = [...lab.members.values()].filter((member) => isUsable(member, subject))
      const { isSpent: isCut, hasHung } = lab
      return { exports, members, namespace: loaded.namespace, isCut, hasHung, ...found }
    } finally {
      await probe.stop()
    }
  })
}

async function searchProperties(
  lab: Lab,
  { included, evidence }: Subject,
  { matchesPartOfMessage = false, defaultError }: Adoption,
  exports: readonly Member[],
  library: Generator = {},
): Promise<Pick<Findings, 'fits' | 'unserved'>> {
  const { syntax } = lab.scope.writer
  const tables = new Map<string, string[]>()
  for (const { name } of exports.filter(
    (member) => /^[A-Z]/.test(member.name) && ['class', 'value'].includes(member.kind),
  )) {
    // A class's methods are worth knowing even if the search never builds an instance.
    await lab.run(included[0]!, { call: `${name}.prototype` }, true)
    const { members = [] } = await lab.run(included[0]!, { call: name }, true)
    tables.set(
      name,
      members.filter(({ kind }) => kind === 'value').map((member) => member.name),
    )
  }

  const findings = { fits: [] as Fit[], unserved: [] as string[] }
  const names = [...exports, ...lab.members.values()].map(({ name }) => name)
  const clarity = (property: string): number =>
    Math.max(0, ...names.map((name) => likeness(property, name)))
  // Where two properties could share a call, it belongs to the one that it is named after.
  const properties = [...lab.scope.orders.keys()]
  for (const property of properties.toSorted((a, b) => clarity(b) - clarity(a))) {
    const cases = included.filter((item) => item.property === property)
    // Where the steps hold the assertions, `expected` is a filler that any object would match.
    if (cases.every(({ expected }) => stringify(expected) === '{}')) {
      findings.unserved.push(property)
      continue
    }
    const { tolerance, unordered } = shapeOf(library, property)
    const tolerances =
      evidence.tolerances.length > 0 || tolerance === undefined ? evidence.tolerances : [tolerance]
    const leeway: Leeway = [
      ...tolerances.map((allowed) => ({ tolerance: allowed })),
      ...(unordered || evidence.ignoresOrder ? [{ unordered: true }] : []),
      ...(unordered === 'deep' || evidence.ignoresOrder ? [{ unordered: 'deep' as const }] : []),
    ]
    const readings = readingsOf(cases, syntax, evidence, leeway)
    // Once one property has no fit, the rest only serve to describe the closest candidate.
    const isLost =
      findings.unserved.length > 0 || findings.fits.some(({ misses }) => misses.length > 0)
    const isTaken = (chain: Chain): boolean =>
      findings.fits.some(
        (other) =>
          other.misses.length === 0 && patternOf(other.chain).join() === patternOf(chain).join(),
      )
    const task = {
      lab,
      property,
      cases,
      readings,
      syntax,
      evidence,
      matchesPartOfMessage,
      defaultError,
      isTaken,
      tries: isLost ? 60 : 1000,
    }
    const fit = await explore(task, exports, { syntax, evidence, tables })
    if (fit) findings.fits.push(fit)
    else findings.unserved.push(property)
  }
  findings.fits.sort((a, b) => properties.indexOf(a.property) - properties.indexOf(b.property))
  return findings
}

import path from 'node:path'
import { stringify } from '../../base/values.ts'
import { withScratch } from '../../files/scratch.ts'
import { shapeOf } from '../../generator/shape.ts'
import type { Generator } from '../../generator/types.ts'
import { stageJob } from '../../run/stage.ts'
import type { Adoption, Member } from '../../targets/adoption.ts'
import type { Target } from '../../targets/target.ts'
import { Probe } from '../probe.ts'
import type { Subject } from '../subject.ts'
import { describeAnswer, type Fit } from './assess.ts'
import { explore, isUsable } from './explore.ts'
import { Lab } from './lab.ts'
import { readingsOf, type Leeway } from './readings.ts'

export interface Findings {
  /** The solution's exports that students' solutions have too. */
  exports: Member[]
  namespace?: string
  /** The best chain for each property that has one. */
  fits: Fit[]
  /** The properties that no call serves at all. */
  unserved: string[]
  /** Why the solution could not be loaded. */
  fault?: string
}

/** Searches the declarative options for each of an exercise's properties. */
export function search(
  subject: Subject,
  target: Target,
  adoption: Adoption,
  library?: Generator,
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
          fits: [],
          unserved: [],
          fault: `Loading the example solution gives ${describeAnswer(loaded)}.`,
        }
      const exports = loaded.members.filter((member) => isUsable(member, subject))
      const lab = new Lab(probe, target, subject, loaded.namespace)
      return {
        exports,
        namespace: loaded.namespace,
        ...(await searchProperties(lab, subject, adoption, exports, library)),
      }
    } finally {
      await probe.stop()
    }
  })
}

async function searchProperties(
  lab: Lab,
  { included, evidence }: Subject,
  { matchesPartOfMessage = false }: Adoption,
  exports: readonly Member[],
  library: Generator = {},
): Promise<Pick<Findings, 'fits' | 'unserved'>> {
  const { syntax } = lab.scope.writer
  const tables = new Map<string, string[]>()
  for (const { name } of exports.filter(
    (member) => /^[A-Z]/.test(member.name) && member.kind !== 'function',
  )) {
    const { members = [] } = await lab.run(included[0]!, { call: name }, true)
    tables.set(
      name,
      members.filter(({ kind }) => kind === 'value').map((member) => member.name),
    )
  }

  const findings = { fits: [] as Fit[], unserved: [] as string[] }
  for (const property of lab.scope.orders.keys()) {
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
    const fit = await explore(
      { lab, property, cases, readings, syntax, evidence, matchesPartOfMessage },
      exports,
      { syntax, evidence, tables },
    )
    if (fit) findings.fits.push(fit)
    else findings.unserved.push(property)
  }
  return findings
}

import { TrackgenError, warning, type Problem } from '../../support/problem.ts'
import { mapLeaves, stringify } from '../../support/values.ts'
import { pascal } from '../../support/words.ts'
import type { CanonicalData } from '../../track/cases/canonical-data.ts'
import { fullDescription, liveCases } from '../../track/cases/case.ts'
import { oneLine } from '../../engine/code/escape.ts'
import type { SuiteRequest } from '../../engine/plan/draft.ts'
import { planSuites, type PlannedSuite } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Target } from '../../engine/target.ts'
import { loadGenerator } from '../../engine/generator/load.ts'
import {
  findGenerator,
  findLibraryGenerator,
  generatorPaths,
} from '../../engine/generator/locate.ts'
import { readText } from '../../support/files/text.ts'
import { argumentOrders } from '../../engine/map/input-keys.ts'
import { formFor, type Form } from './form.ts'
import { formatGenerator } from './prettier.ts'
import { renderStub } from './stub.ts'
import { libraryCopy } from './library-copy.ts'

export interface ChosenGenerator {
  /** `track`: the track had one for this slug already. */
  origin: 'track' | 'library' | 'model' | 'starter'
  path: string
  /** The text to write, unless it is the track's own. */
  source?: string
  plan: Required<PlannedSuite>
  problems: Problem[]
}

/** What the starter generator's template gets as `it`. Every text is one line. */
export interface StarterData {
  slug: string
  /** The slug in PascalCase. */
  className: string
  /** The target's. */
  language: string
  properties: { name: string; inputs: string[]; cases: number }[]
  /** A real case; `input` and `expected` are JSON. */
  example: { description: string; property: string; input: string; expected: string }
  /** A plain call would not test what the cases mean. */
  isUnfinished: boolean
  /** What the cases need in its place, if their data shows that. */
  form?: Form
}

const MAX_EXAMPLE = 400

/** Without this, neither the library's modules nor a starter can give a test. */
export function writesCalls({ syntax }: Target): boolean {
  return syntax.call !== undefined
}

/** The track's own generator, else the library's, else a starter, if the target can use those. */
export async function chooseGenerator(
  workspace: Workspace,
  request: SuiteRequest & { data: CanonicalData },
): Promise<ChosenGenerator | undefined> {
  const { track, target } = workspace
  const { slug } = request.exercise
  const own = findGenerator(track.root, slug)
  if (own === undefined && !writesCalls(target)) return undefined
  const path = own ?? generatorPaths(track.root, slug)[0]
  const planWith = async (source?: string): Promise<PlannedSuite> => {
    const module = loadGenerator(workspace, path, source)
    const planFor = async (stub?: string): Promise<PlannedSuite> =>
      (await planSuites(workspace, [{ ...request, module, stub, force: true }]))[0]!
    const plan = await planFor(request.stub)
    if (!target.typing?.reader || request.stub !== undefined || !plan.change) return plan
    // From now on the types are read from the stub, and this suite must be the one that gives.
    const [file] = plan.draft!.request.files.solution
    return planFor(await renderStub(workspace, request.exercise, file, plan.draft))
  }

  const problems: Problem[] = []
  const library = findLibraryGenerator(slug)
  const copy = library && (await libraryCopy(library, target.language))
  const texts = {
    library: copy && (await formatGenerator(workspace, { path, text: copy })),
    own: own && readText(own)!.text,
  }
  if (texts.library !== undefined && (own === undefined || texts.own === texts.library)) {
    const plan = await planWith(texts.library)
    if (plan.change || own)
      return { origin: 'library', path, source: texts.library, plan: whole(plan), problems }
    const { message } = plan.problems.at(-1)!
    problems.push(warning(`The library's generator is not used. ${message}`, { exercise: slug }))
  }
  if (own) return { origin: 'track', path, plan: whole(await planWith()), problems }
  const source = await starterSource(workspace, slug, path, request.data, library !== undefined)
  return { origin: 'starter', path, source, plan: whole(await planWith(source)), problems }
}

function whole(plan: PlannedSuite): Required<PlannedSuite> {
  if (plan.change) return plan as Required<PlannedSuite>
  throw refusal(plan.problems.findLast(({ severity }) => severity === 'error')!)
}

export function refusal({ message, hint = '', ...details }: Problem): TrackgenError {
  return new TrackgenError(message, { ...details, hint: `Nothing was changed. ${hint}`.trim() })
}

async function starterSource(
  workspace: Workspace,
  slug: string,
  path: string,
  data: CanonicalData,
  /** The library has a module that this target cannot use, so the cases need more than a call. */
  isHard: boolean,
): Promise<string> {
  const { target, templates } = workspace
  const cases = liveCases(data.cases)
  const form = formFor(cases)
  const lengthOf = ({ input, expected }: (typeof cases)[number]): number =>
    stringify([input, expected]).length
  const example = cases.find((item) => lengthOf(item) <= MAX_EXAMPLE / 2) ?? cases[0]!
  const shown = (value: unknown): string => {
    const text = [...oneLine(stringify(value))]
    return text.slice(0, MAX_EXAMPLE).join('') + (text.length > MAX_EXAMPLE ? '...' : '')
  }
  const starter: StarterData = {
    slug,
    className: pascal(slug),
    language: target.language,
    properties: [...argumentOrders(cases)].map(([name, inputs]) => ({
      name,
      inputs: inputs.map(oneLine),
      cases: cases.filter(({ property }) => property === name).length,
    })),
    example: {
      description: oneLine(fullDescription(example)),
      property: example.property,
      input: shown(example.input),
      expected: shown(example.expected),
    },
    isUnfinished: isHard || form !== undefined,
    form: mapLeaves(form, (leaf) => (typeof leaf === 'string' ? oneLine(leaf) : leaf)) as
      Form | undefined,
  }
  const text = templates.render('starter-generator', starter, (value) => JSON.stringify(value))
  return formatGenerator(workspace, { path, text })
}

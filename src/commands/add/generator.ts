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
import { formFor, type GeneratorForm } from './form.ts'
import { formatGenerator } from './prettier.ts'
import { renderStub } from './stub.ts'
import { libraryCopy } from './library-copy.ts'

export interface ChosenGenerator {
  /** `track` means that the track already had a generator for this slug. */
  origin: 'track' | 'library' | 'model' | 'starter'
  path: string
  /** The text to write. Not set if the track already has the generator. */
  source?: string
  plan: Required<PlannedSuite>
  problems: Problem[]
}

/** The `it` of the starter generator's template. No string contains a line break. */
export interface StarterData {
  slug: string
  /** The slug in PascalCase. */
  className: string
  /** The target's language. */
  language: string
  properties: { name: string; inputs: string[]; cases: number }[]
  /** A real case; `input` and `expected` are JSON. */
  example: { description: string; property: string; input: string; expected: string }
  /** True if a plain call would not test the cases properly. */
  isUnfinished: boolean
  /** The form of generator that the cases need instead, if their data shows it. */
  form?: GeneratorForm
}

const MAX_EXAMPLE = 400

/** Library generators and starter generators work only for a target that can write calls. */
export function writesCalls({ syntax }: Target): boolean {
  return syntax.call !== undefined
}

/**
 * Chooses the track's existing generator, else the library generator, else a starter. The last two
 * need a target that can write calls.
 */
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
    // Later runs read the types from the stub, so plan the suite again with that stub.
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
      return {
        origin: 'library',
        path,
        source: texts.library,
        plan: requirePlanned(plan),
        problems,
      }
    const { message } = plan.problems.at(-1)!
    problems.push(warning(`The library generator was not used. ${message}`, { exercise: slug }))
  }
  if (own) return { origin: 'track', path, plan: requirePlanned(await planWith()), problems }
  const source = await starterSource(workspace, slug, path, request.data, library !== undefined)
  return { origin: 'starter', path, source, plan: requirePlanned(await planWith(source)), problems }
}

function requirePlanned(plan: PlannedSuite): Required<PlannedSuite> {
  if (plan.change) return plan as Required<PlannedSuite>
  throw toRefusalError(plan.problems.findLast(({ severity }) => severity === 'error')!)
}

export function toRefusalError({ message, hint = '', ...details }: Problem): TrackgenError {
  return new TrackgenError(message, { ...details, hint: `Nothing was changed. ${hint}`.trim() })
}

async function starterSource(
  workspace: Workspace,
  slug: string,
  path: string,
  data: CanonicalData,
  /** True if the target cannot use the library generator, so the cases need more than a call. */
  isHard: boolean,
): Promise<string> {
  const { target, templates } = workspace
  const cases = liveCases(data.cases)
  const form = formFor(cases)
  const lengthOf = ({ input, expected }: (typeof cases)[number]): number =>
    stringify([input, expected]).length
  const example = cases.find((item) => lengthOf(item) <= MAX_EXAMPLE / 2) ?? cases[0]!
  const abbreviate = (value: unknown): string => {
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
      input: abbreviate(example.input),
      expected: abbreviate(example.expected),
    },
    isUnfinished: isHard || form !== undefined,
    form: mapLeaves(form, (leaf) => (typeof leaf === 'string' ? oneLine(leaf) : leaf)) as
      GeneratorForm | undefined,
  }
  const text = templates.render('starter-generator', starter, (value) => JSON.stringify(value))
  return formatGenerator(workspace, { path, text })
}

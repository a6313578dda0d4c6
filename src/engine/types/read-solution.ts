import path from 'node:path'
import { readJson } from '../../support/files/json.ts'
import { isInside } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { validateJson } from '../../support/files/validate.ts'
import { pascal } from '../../support/words.ts'
import type { Exercise, ExerciseFiles } from '../../track/exercise.ts'
import type { FileLists } from '../../track/track.ts'
import type { Syntax } from '../code/syntax.ts'
import type { MapRequest } from '../map/map-case.ts'
import { mapSuite } from '../map/map-suite.ts'
import type { Target } from '../target.ts'
import { inferSignatures } from './infer-signatures.ts'
import type { Signatures, TypeReader, Typing } from './model.ts'
import { noteUses } from './note-uses.ts'
import { Solution } from './solution.ts'
import { Usage } from './usage.ts'

/** The syntax functions that may reject a value when they do not know its type. */
const VALUE_WRITERS =
  'string lines integer bigint float list object map tuple set symbol date equal throws'

const readers = new WeakMap<Typing, TypeReader>()

/**
 * Loads the reader in advance, because a grammar loads asynchronously but drafting a suite is
 * synchronous.
 */
export async function loadTypeReader({ typing }: Target): Promise<void> {
  if (typing?.reader && !readers.has(typing)) readers.set(typing, await typing.reader())
}

/**
 * Reads the solution's types, for a target that has `typing`. `stub` replaces the text of its first
 * file.
 */
export function readSolution(
  request: MapRequest,
  exercise: Exercise,
  files: ExerciseFiles,
  stub?: string,
): Solution | undefined {
  const { typing } = request.target
  if (!typing) return undefined
  if (typing.reader && !readers.has(typing)) throw new Error('The type reader is not loaded.')
  const [first] = files.solution
  const paths = [...files.solution, ...editorFiles(exercise), ...files.example].filter(
    (file) => path.extname(file) === path.extname(first),
  )
  // These files affect the suite, so --watch must follow them.
  for (const file of paths) request.loader.files.add(file)
  const sources = paths.flatMap(
    (file) => (file === first ? stub : undefined) ?? readText(file)?.text ?? [],
  )
  return new Solution(readers.get(typing), sources, (solution) => infer(request, solution))
}

function editorFiles({ configPath, folder }: Exercise): string[] {
  const config = readJson(configPath)
  const { editor = [] } =
    (config && validateJson<{ files?: FileLists }>('config-basics', config).files) ?? {}
  return editor.map((name) => path.resolve(folder, name)).filter((file) => isInside(folder, file))
}

/** Infers signatures by running the generator once without types, to see what the tests use. */
function infer(request: MapRequest, solution: Solution): Signatures {
  const { module, target, slug } = request
  const { typing = {} } = target
  if (!typing.fromData) return { functions: [], types: [] }
  const present = VALUE_WRITERS.split(' ').filter((form) => form !== 'float' || target.syntax.float)
  const blanks = Object.fromEntries(present.map((form) => [form, () => '_']))
  const syntax: Syntax = { ...target.syntax, ...blanks }
  // This pass writes every value as `_`, so `accepts` is checked only in the pass that writes the
  // suite.
  const withoutAccepts = { ...module, generator: { ...module.generator, accepts: undefined } }
  const { scope, tests, bonus } = mapSuite({
    ...request,
    module: withoutAccepts,
    target: { ...target, syntax },
  })
  const usage = new Usage()
  noteUses(
    usage,
    [...tests, ...bonus].flatMap(({ body }) => body.parts),
    pascal(slug),
    typing.declares?.includes('moduleClass'),
  )
  return typing.fromData(inferSignatures(usage, scope, typing, (text) => solution.typeNamed(text)))
}

import vm from 'node:vm'
import type { Node } from '@babel/types'
import { transform } from 'sucrase'
import { placeAt, refuseConflictMarkers, type TextFile } from '../files/text.ts'
import { messageOf, TrackgenError, type Place } from '../problem.ts'
import { childrenOf, parseModule } from './syntax-tree.ts'

type ModuleBody = ReturnType<typeof vm.compileFunction>

const IMPORT_META = /\bimport\.meta\b/g

/** Matches a typical generator: comments and type imports, then only an exported object. */
const LONE_OBJECT =
  /^((?:\s|\/\/[^\r\n]*[\r\n]|import type \{[\w\s,]*\} from ['"]trackgen['"];?)*)export default (\{.*\})(?: satisfies Generator)?;?\s*$/s

/**
 * TypeScript that V8 would compile with another meaning: `f<T>(x)`, `import(x)` and `await (x)`.
 */
const AMBIGUOUS = /<|\b(?:import|await)\b/

/** Compiles a module to a function of `exports`, `module`, `require` and `import.meta`. */
export function compileModule(file: TextFile): ModuleBody {
  return compileWithoutTypes(file) ?? compileWithTypes(file)
}

/**
 * The fast path, since most generators have no types to strip. A generator with types is not valid
 * JavaScript, so V8 rejects it and this returns `undefined`.
 */
function compileWithoutTypes({ path, text }: TextFile): ModuleBody | undefined {
  const [, head = '', object] = LONE_OBJECT.exec(text) ?? []
  if (object === undefined || AMBIGUOUS.test(object)) return undefined
  const opening = "'use strict'; Object.defineProperty(exports, '__esModule', { value: true });"
  try {
    return compile(`${opening}${head.replace(/.+/g, '')}exports.default = ${object}`, path)
  } catch {
    return undefined
  }
}

function compileWithTypes(file: TextFile): ModuleBody {
  const code = renameImportMeta(toCommonJs(file))
  if (/\bawait\b/.test(code) && !compilesAsClassBlock(code)) refuseTopLevelAwait(file)
  return compile(code, file.path)
}

function compile(code: string, filename?: string): ModuleBody {
  return vm.compileFunction(code, ['exports', 'module', 'require', '__importMeta'], { filename })
}

/**
 * `import.meta` is not allowed in a function, but a string of code for the suite may contain it and
 * must keep it. So an occurrence is renamed only if the module does not compile with it.
 */
function renameImportMeta(code: string): string {
  const rename = (text: string): string => text.replace(IMPORT_META, '__importMeta')
  return code.replace(IMPORT_META, (found, at: number) => {
    try {
      compile(rename(code.slice(0, at)) + found + rename(code.slice(at + found.length)))
      return found
    } catch {
      return rename(found)
    }
  })
}

function toCommonJs(file: TextFile): string {
  try {
    return transform(file.text, {
      transforms: ['typescript', 'imports'],
      disableESTransforms: true,
    }).code
  } catch (error) {
    refuseConflictMarkers(file)
    const { line, column } = (error as { loc?: Place }).loc ?? {}
    const detail = file.text.split(/\r?\n/)[(line ?? 0) - 1]?.trim()
    const message = `${messageOf(error).replace(/ \(\d+:\d+\)$/, '')}.`
    throw new TrackgenError(message, { file: file.path, line, column, detail }, error)
  }
}

/** A quick check that a module has no top-level `await`, which is reserved in a static block. */
function compilesAsClassBlock(code: string): boolean {
  try {
    compile(`(class { static { ${code}\n} })`)
    return true
  } catch {
    return false
  }
}

/**
 * Throws a clear error for a top-level `await`. Inside a function it would be a confusing syntax
 * error, or even a call of a function named "await".
 */
function refuseTopLevelAwait(file: TextFile): void {
  const find = (node: Node): Node[] => {
    if (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await))
      return [node]
    return 'params' in node ? [] : childrenOf(node).flatMap(find)
  }
  const [found] = find(parseModule(file.text).program)
  if (!found) return
  throw new TrackgenError('It has a top-level "await", but trackgen loads modules synchronously.', {
    ...placeAt(file, found.start!),
    hint: 'Use a static import, or a synchronous function such as readFileSync.',
  })
}

import vm from 'node:vm'
import type { Node } from '@babel/types'
import { transform } from 'sucrase'
import { placeAt, refuseConflictMarkers, type TextFile } from '../files/text.ts'
import { messageOf, TrackgenError, type Place } from '../problem.ts'
import { childrenOf, parseModule } from './syntax-tree.ts'

type ModuleBody = ReturnType<typeof vm.compileFunction>

const IMPORT_META = /\bimport\.meta\b/g

/** The usual generator: after comments and imports of types, only an object that is exported. */
const LONE_OBJECT =
  /^((?:\s|\/\/[^\r\n]*[\r\n]|import type \{[\w\s,]*\} from ['"]trackgen['"];?)*)export default (\{.*\})(?: satisfies Generator)?;?\s*$/s

/** What V8 would compile, but to another meaning: `f<T>(x)`, `import(x)` and `await (x)`. */
const AMBIGUOUS = /<|\b(?:import|await)\b/

/** A module as a function of `exports`, `module`, `require` and its `import.meta`. */
export function compileModule(file: TextFile): ModuleBody {
  return compileWithoutTypes(file) ?? compileWithTypes(file)
}

/** Most generators have no types to strip. Those that have are no JavaScript, so V8 refuses them. */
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
 * A function cannot hold `import.meta`, but a string of code for the suite can, and must keep it.
 * So each occurrence is renamed only if the module does not compile with it.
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

/** There `await` is reserved, so this is a quick way to know that a module has none of its own. */
function compilesAsClassBlock(code: string): boolean {
  try {
    compile(`(class { static { ${code}\n} })`)
    return true
  } catch {
    return false
  }
}

/** In a function, `await` would be a syntax error with another cause, or even a call. */
function refuseTopLevelAwait(file: TextFile): void {
  const find = (node: Node): Node[] => {
    if (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await))
      return [node]
    return 'params' in node ? [] : childrenOf(node).flatMap(find)
  }
  const [found] = find(parseModule(file.text).program)
  if (!found) return
  throw new TrackgenError('It has a top-level "await", and trackgen loads modules synchronously.', {
    ...placeAt(file, found.start!),
    hint: 'Use a static import, or a synchronous function such as readFileSync.',
  })
}

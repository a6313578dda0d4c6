import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { codeOf, messageOf, rethrowMachineFault, TrackgenError, type Place } from '../problem.ts'
import { quote } from '../words.ts'
import { readJson } from '../files/json.ts'
import { exists, isFolder, refuseBackslash } from '../files/paths.ts'
import { readText } from '../files/text.ts'
import { compileModule } from './compile.ts'

type Exports = Record<string, unknown>

const SUFFIXES = ['', '.ts', '.mts', '.js', '.mjs', '.json', '/index.ts', '/index.js']

/**
 * Loads a track's TypeScript modules on any supported Node, with no build step and no
 * `node_modules`. Sucrase preserves line numbers, so stack traces need no source maps. Each loader
 * has its own cache, so `--watch` sees edits by creating a new loader.
 */
export class ModuleLoader {
  /** Every file that was read or looked for. */
  readonly files = new Set<string>()
  readonly #modules = new Map<string, { exports: Exports }>()

  /** The default export of a module. If `source` is given, it replaces the file's content. */
  loadDefault(file: string, source?: string): unknown {
    try {
      return this.#load(file, source).default
    } catch (error) {
      throw this.explain(error, file, 'The module cannot be loaded')
    }
  }

  /** Turns what a loaded module threw into an error that points at a line of that module. */
  explain(error: unknown, file: string, context: string): TrackgenError {
    rethrowMachineFault(error)
    const known = error instanceof TrackgenError ? error.problem : undefined
    const place = known?.file ? {} : (this.#placeOf(error) ?? { file })
    const hint = known?.hint ?? 'Fix the file, then run the command again.'
    const { message = messageOf(error), ...details } = known ?? {}
    return new TrackgenError(`${context}: ${message}`, { ...details, ...place, hint }, error)
  }

  #placeOf(error: unknown): Place | undefined {
    const stack = error instanceof Error ? (error.stack ?? '') : ''
    for (const frame of stack.split('\n')) {
      const file = [...this.files].find((candidate) => frame.includes(`${candidate}:`))
      const line = file && Number.parseInt(frame.slice(frame.indexOf(`${file}:`) + file.length + 1))
      if (line) return { file, line }
    }
    return undefined
  }

  #load(file: string, source?: string): Exports {
    const loaded = source === undefined ? this.#modules.get(file) : undefined
    if (loaded) return loaded.exports
    this.files.add(file)
    if (file.endsWith('.json')) return readJson(file)?.value as Exports
    const text =
      source === undefined
        ? readText(file)
        : { path: file, text: source, encoding: 'utf-8' as const }
    if (!text) throw new TrackgenError('There is no such file.', { file, hint: 'Check the path.' })

    const module = { exports: {} }
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) }
    const run = compileModule(text)
    this.#modules.set(file, module)
    try {
      run(module.exports, module, (specifier: string) => this.#require(specifier, file), meta)
    } catch (error) {
      this.#modules.delete(file)
      throw error
    }
    return module.exports
  }

  #require(specifier: string, from: string): unknown {
    if (specifier === 'trackgen') {
      const hint = 'Use "import type"; the helpers are the second argument of test().'
      throw new TrackgenError('A module may import only types from trackgen.', { hint })
    }
    if (!specifier.startsWith('.')) {
      try {
        return createRequire(from)(specifier)
      } catch (error) {
        if (codeOf(error) !== 'MODULE_NOT_FOUND') throw error
        refuseBackslash(specifier)
        throw new TrackgenError(`The package ${quote(specifier)} is not installed.`, {
          hint: 'Install it in the track.',
        })
      }
    }
    const candidates = filesNamedBy(specifier, from)
    const file = candidates.find((candidate) => exists(candidate) && !isFolder(candidate))
    if (file) return this.#load(file)
    for (const candidate of candidates) this.files.add(candidate)
    refuseBackslash(specifier)
    throw new TrackgenError(`The import ${quote(specifier)} matches no file.`, {
      hint: 'Check the path.',
    })
  }
}

/** The files that a relative import may refer to, in the order that they are tried. */
export function filesNamedBy(specifier: string, from: string): string[] {
  const base = path.resolve(path.dirname(from), specifier)
  return [base.replace(/\.(m?)js$/, '.$1ts'), ...SUFFIXES.map((suffix) => base + suffix)]
}

import { isAscii } from 'node:buffer'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { cachedDataVersionTag } from 'node:v8'
import vm from 'node:vm'
import { writeAtomically } from '../files/atomic.ts'
import { cacheBase } from '../files/cache-folder.ts'

// Caches V8's bytecode between runs. Compiling takes most of a short run, and Node 20 has no
// compile cache of its own. No results are cached, so a run without the cache is only slower.

export interface CachedModule<T> {
  exports: T
  /** Saves the bytecode of the functions that have run, so call it at the end. It never throws. */
  save(): void
}

const OPENING = Buffer.from('(function (exports, require, module, __filename) {')
const CLOSING = Buffer.from('\n})')
const DIGEST_BYTES = 32
const MAX_AGE_MS = 30 * 24 * 60 * 60 * 1000

/**
 * Loads a CommonJS file that has no `import()`. V8 compiles a function when it is first called, so
 * each `use` of the file, such as a command, gets its own cache entry.
 */
export function requireCached<T>(file: string, use = ''): CachedModule<T> {
  const source = fs.readFileSync(file)
  // The tag also covers V8's flags. V8 rejects bytecode that was compiled with other flags.
  const label = JSON.stringify([process.version, process.arch, cachedDataVersionTag(), use])
  const entry = process.env.TRACKGEN_NO_CODE_CACHE
    ? undefined
    : digest(label, source).toString('hex')
  const cachedData = entry === undefined ? undefined : ignoreErrors(() => readEntry(entry))
  const wrapped = Buffer.concat([OPENING, source, CLOSING])
  // Latin-1 needs no decoding.
  const code = wrapped.toString(isAscii(source) ? 'latin1' : 'utf8')
  const script = new vm.Script(code, { filename: file, cachedData })
  const module = { exports: {} as T }
  const run = script.runInThisContext() as (...args: unknown[]) => void
  run.call(module.exports, module.exports, createRequire(file), module, file)

  let isSaved = cachedData !== undefined && !script.cachedDataRejected
  return {
    exports: module.exports,
    save() {
      if (entry !== undefined && !isSaved) ignoreErrors(() => writeEntry(entry, script))
      isSaved = true
    },
  }
}

/** V8 does not validate bytecode, so an entry is used only if it is the user's and is undamaged. */
function readEntry(entry: string): Buffer | undefined {
  const file = path.join(cacheFolder(), entry)
  if (process.getuid && fs.statSync(file).uid !== process.getuid()) return undefined
  const bytes = fs.readFileSync(file)
  const bytecode = bytes.subarray(DIGEST_BYTES)
  return digest(entry, bytecode).equals(bytes.subarray(0, DIGEST_BYTES)) ? bytecode : undefined
}

function writeEntry(entry: string, script: vm.Script): void {
  fs.mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 })
  // Every upgrade of Node or trackgen leaves entries behind.
  for (const name of fs.readdirSync(cacheFolder())) {
    const file = path.join(cacheFolder(), name)
    ignoreErrors(() => Date.now() - fs.statSync(file).mtimeMs > MAX_AGE_MS && fs.rmSync(file))
  }
  const bytecode = script.createCachedData()
  const content = Buffer.concat([digest(entry, bytecode), bytecode])
  writeAtomically(path.join(cacheFolder(), entry), content, { mode: 0o600 })
}

function cacheFolder(): string {
  return path.join(cacheBase(), 'trackgen', 'bytecode')
}

function digest(label: string, bytes: Buffer): Buffer {
  return createHash('sha256').update(label).update(bytes).digest()
}

/** Ignores errors, because a missing, unreadable or unwritable cache must not stop a run. */
function ignoreErrors<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}

// Finds the files that generators, templates and settings depend on. It searches their text,
// because loading them all would take more time than `changed` saves. Every quoted path counts, so
// it errs on the side of finding too many files.
import fs from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import path from 'node:path'
import { isFolder } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { filesNamedBy } from '../../support/modules/loader.ts'
import { unlessInvalid } from '../../support/problem.ts'
import type { Track } from '../../track/track.ts'
import { formatterConfigsIn, IS_CONFIG } from '../formatter-config.ts'

export interface Inputs {
  /** Includes files that do not exist, since the change may have deleted them. */
  files: Set<string>
  /** Whether some of the code can read files that it does not name. */
  readsFiles: boolean
}

const QUOTED_PATH = /(?<=['"`])(?:\.\.?(?:\/[^'"`\n]*)?|[^'"`\n<]*\.eta)(?=['"`])/g
/** The name in an import of a package, of an alias such as `#one`, or of an absolute path. */
const OTHER_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"]([^.'"\n][^'"\n]*)['"]/g
const READS_FILES =
  /['"](?:node:)?(?:fs|fs\/promises|child_process|module)['"]|getBuiltinModule|\b(?:require|import)\((?!\s*['"][^'"]*['"]\s*\))/

export const IS_CODE = /\.(?:[cm]?[jt]s|eta)$/

/** The source files, and every file that they name directly or indirectly. */
export function inputsOf(sources: readonly string[]): Inputs {
  const files = new Set(sources)
  let readsFiles = false
  for (const file of files) {
    const mayName = IS_CODE.test(file) || IS_CONFIG.test(path.basename(file))
    const text = mayName ? (unlessInvalid(() => readText(file))?.text ?? '') : ''
    readsFiles ||= READS_FILES.test(text)
    for (const name of text.match(QUOTED_PATH) ?? [])
      for (const named of [...filesNamedBy(name, file), ...filesNamedBy(`${name}.eta`, file)])
        if (!isFolder(named) && !isInstalled(named)) files.add(named)
    // The imports in a template belong to the suite that it generates.
    for (const [, name] of file.endsWith('.eta') ? [] : text.matchAll(OTHER_IMPORT)) {
      if (name === 'trackgen' || isBuiltin(name!)) continue
      const found = resolveImport(name!, file)
      if (found === undefined) readsFiles ||= /^[#/]/.test(name!)
      else if (!isInstalled(found)) files.add(found)
    }
  }
  return { files, readsFiles }
}

/** An installed package changes only with the lock file, and that selects every exercise. */
function isInstalled(file: string): boolean {
  return file.split(path.sep).includes('node_modules')
}

function resolveImport(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name)
  } catch {
    return undefined
  }
}

/**
 * The inputs of every suite: the settings, the files that they name, and formatter configuration.
 */
export function sharedInputs({ root, settings }: Track): Inputs {
  const { target, formatter, runner = [], verify } = settings
  const folder = path.join(root, 'templates')
  const templates = isFolder(folder)
    ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })
    : []
  const code = inputsOf([
    ...templates.map((name) => path.join(folder, name)),
    ...(target === undefined ? [] : [path.resolve(root, target)]),
  ])
  const words = [formatter ?? [], runner, verify.script ?? []].flat()
  // A program such as vendor/bin/tool is installed, so it changes only with a lock file.
  const named = words
    .flatMap((word) => word.split(/[\s=]/))
    .filter((word) => !path.isAbsolute(word) && !/\w\/bin\//.test(word))
  const configs = ['', 'exercises', 'exercises/practice', 'exercises/concept'].flatMap((inner) =>
    formatterConfigsIn(path.join(root, inner)),
  )
  const tools = inputsOf(
    ['trackgen.toml', ...named]
      .map((name) => path.join(root, name))
      .concat(configs)
      .filter((file) => !isFolder(file) && !isInstalled(file)),
  )
  return { files: new Set([...code.files, ...tools.files]), readsFiles: code.readsFiles }
}

import { createRequire } from 'node:module'
import path from 'node:path'
import type TypeScript from 'typescript'
import { packagePath } from '../../support/package.ts'
import { TrackgenError } from '../../support/problem.ts'
import { exists } from '../../support/files/paths.ts'
import type { TypeChecker } from '../../engine/target.ts'

type Compiler = typeof TypeScript

/** For an exercise with no tsconfig.json. */
const DEFAULTS = { strict: true, target: 'es2022', lib: ['es2022', 'dom'] }

/**
 * Finds the packages that a type check needs now, so that a missing package is reported before any
 * suite runs.
 */
export function openTypeChecker(root: string, framework: string): TypeChecker {
  const folder = findPackage(root, 'typescript')
  const ts = createRequire(import.meta.url)(folder) as Compiler
  if (typeof ts.createProgram !== 'function') {
    throw new TrackgenError('This version of TypeScript has no compiler API.', {
      file: folder,
      hint: 'Install a version that has one: npm install --save-dev typescript@6',
    })
  }
  const fixed: TypeScript.CompilerOptions = {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: { [framework]: [findPackage(root, framework)] },
    types: [],
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
  }

  return (jobs) => {
    const suites = jobs.map((job) => ({
      file: job.tests[0]!,
      options: JSON.stringify({ ...optionsIn(ts, job.folder), ...fixed }),
    }))
    // Loading the libraries takes most of the time, so suites with equal options share a program.
    const errors = new Map<string, string[]>()
    for (const options of new Set(suites.map((suite) => suite.options))) {
      const files = suites.filter((suite) => suite.options === options).map(({ file }) => file)
      const program = ts.createProgram(files, JSON.parse(options) as TypeScript.CompilerOptions)
      for (const file of files) errors.set(file, errorsIn(ts, program, file))
    }
    return suites.map(({ file }) => errors.get(file)!)
  }
}

function findPackage(root: string, name: string): string {
  const found = [root, packagePath()]
    .flatMap((from) => createRequire(path.join(from, 'package.json')).resolve.paths(name) ?? [])
    .map((modules) => path.join(modules, name))
    .find((folder) => exists(path.join(folder, 'package.json')))
  if (found !== undefined) return found
  throw new TrackgenError(
    `--types needs ${name}, which is not installed in the track or next to trackgen.`,
    {
      hint: `Install it in one of those folders: npm install --save-dev ${name}`,
    },
  )
}

function optionsIn(ts: Compiler, folder: string): TypeScript.CompilerOptions {
  const { config } = ts.readConfigFile(path.join(folder, 'tsconfig.json'), ts.sys.readFile)
  const given = (config as { compilerOptions?: object } | undefined)?.compilerOptions
  return ts.convertCompilerOptionsFromJson({ ...DEFAULTS, ...given }, folder).options
}

/** The suite is a temporary file, so each error quotes its line instead of giving a line number. */
function errorsIn(ts: Compiler, program: TypeScript.Program, file: string): string[] {
  const source = program.getSourceFile(file)!
  const lines = source.text.split('\n')
  return [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ].map(({ start = 0, messageText }) => {
    const [message] = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')
    return `${lines[source.getLineAndCharacterOfPosition(start).line]!.trim()}\n  ${message}`
  })
}

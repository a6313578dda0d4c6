// Compiles copies of exercises as Exercism's runner for TypeScript does, with the track's compiler.
// It starts in the track's folder, reads `{ scratch, folders }`, and prints each folder's errors.
import fs from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import path from 'node:path'
import process from 'node:process'

const NO_COMPILER = 3
/** The tsconfig.solutions.json of the site's runner. It replaces the exercise's settings. */
const OPTIONS = {
  lib: ['es2020', 'dom'],
  target: 'es2020',
  module: 'node16',
  moduleResolution: 'node16',
  strict: true,
  esModuleInterop: true,
  skipLibCheck: true,
  forceConsistentCasingInFileNames: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  isolatedModules: true,
}
const EXCLUDE = ['.meta/*', '__typetests__/*', '*.test.ts', '*.tst.ts']

const root = process.cwd()
const fromTrack = createRequire(path.join(root, 'package.json'))
const ts = locate('typescript') && fromTrack('typescript')
if (!ts?.createProgram) process.exit(NO_COMPILER)

const { scratch, folders } = JSON.parse(fs.readFileSync(0, 'utf8'))
const nodeTypes = locate('@types/node/package.json')
const { options } = ts.convertCompilerOptionsFromJson({ ...OPTIONS, types: [] }, root)

// The compiler sees the copies as if they were in the track, so that it finds the track's packages.
const slashed = (file) => file.replaceAll('\\', '/')
const mount = slashed(path.join(root, 'trackgen-copies'))
const mounted = (file) => mount + slashed(file.slice(scratch.length))
const real = (file) => (file.startsWith(mount) ? scratch + file.slice(mount.length) : file)
const host = ts.createCompilerHost(options)
for (const name of ['readFile', 'fileExists', 'directoryExists'])
  host[name] = (file) => ts.sys[name](real(file))
const { getSourceFile } = host
const parsed = new Map()
host.getSourceFile = (file, ...rest) => {
  if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest))
  return parsed.get(file)
}

const sources = folders.map((folder) =>
  ts.parseJsonConfigFileContent({ exclude: EXCLUDE }, ts.sys, folder).fileNames.map(mounted),
)
// Loading the libraries takes most of the time, so the solutions share one program where they can.
const shared = programOf(sources.filter((files) => !files.some(declaresGlobals)).flat())
const errors = sources.map((files, index) =>
  errorsIn(files.some(declaresGlobals) ? programOf(files) : shared, mounted(folders[index])),
)
process.stdout.write(JSON.stringify(errors))

function locate(name) {
  try {
    return fromTrack.resolve(name)
  } catch {
    return undefined
  }
}

function programOf(files) {
  const types = nodeTypes ? [path.join(nodeTypes, '..', 'index.d.ts')] : []
  return ts.createProgram([...types, ...files], options, host)
}

/** Whether this file declares something that other files in the same program would see. */
function declaresGlobals(file) {
  const text = host.readFile(file) ?? ''
  const source = ts.createSourceFile(file, text, options.target)
  const isScript = !ts.isExternalModule(source) && source.statements.length > 0
  return isScript || /\bdeclare\s+(?:global|module)\b|<reference\s/.test(text)
}

function errorsIn(program, folder) {
  const files = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(`${folder}/`))
  const syntactic = files.flatMap((file) => program.getSyntacticDiagnostics(file))
  const found =
    syntactic.length > 0 ? syntactic : files.flatMap((file) => program.getSemanticDiagnostics(file))
  return found
    .map(({ file, start, messageText }) => ({
      file: file.fileName.slice(folder.length + 1),
      line: file.getLineAndCharacterOfPosition(start).line + 1,
      message: ts.flattenDiagnosticMessageText(messageText, '\n').replaceAll(`${folder}/`, ''),
    }))
    .filter(({ message }) => nodeTypes || !needsNodeTypes(message))
}

/** Whether an error is caused by missing Node types, which the site has. They also declare `at`. */
function needsNodeTypes(message) {
  return (
    /@types\/node|^Property 'at' does|^Cannot find \w+ '(?:global|setImmediate|NodeJS)'/.test(
      message,
    ) || isBuiltin(/^Cannot find module [^']*'(.*?)'/.exec(message)?.[1] ?? '')
  )
}

// The online editor shows only the files that an exercise's config lists.
import fs from 'node:fs'
import path from 'node:path'
import { warning, type Problem } from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { placeInJson, readJson } from '../../support/files/json.ts'
import { exists, isFolder, relativePath } from '../../support/files/paths.ts'
import { CACHE_TAG } from '../../runner/stage.ts'
import type { ExerciseUnderTest } from './exercise.ts'

/** A line that loads another file, in most languages. */
const LOADS = /\b(?:import|from|require\w*|include\w*|mod|use|load|dofile|source)\b/
/** A file with one of these names is loaded by the name of its folder. */
const FOLDER_MODULE = /^(?:index|init|__init__|mod)$/

/**
 * Warns about each source file that the stub uses, directly or not, but the config does not list.
 */
export function findUnlistedFiles({ exercise, files, target }: ExerciseUnderTest): Problem[] {
  const config = readJson(exercise.configPath)
  const lists = isObject(config?.value) ? config.value.files : undefined
  if (!config || !isObject(lists)) return []
  const listed = Object.values(lists)
    .flat()
    .map((name) => path.resolve(exercise.folder, String(name)))
  const others = [...files.test, ...files.example]
  const candidates = filesIn(exercise.folder).filter((file) => !others.includes(file))

  const needed = new Set(files.solution.filter((file) => candidates.includes(file)))
  // The loop also visits the files that it adds.
  for (const importer of needed) {
    const lines = codeLines(importer, target.comment)
    for (const file of candidates) if (refersTo(lines, importer, file)) needed.add(file)
  }
  return [...needed]
    .filter((file) => !listed.includes(file) && !files.solution.includes(file))
    .map((file) =>
      warning(
        `The stub needs ${quote(relativePath(exercise.folder, file))}, which is not listed under "files", so students cannot see it in the online editor.`,
        {
          ...placeInJson(config, ['files']),
          hint: 'Add it to files.editor, or to files.solution if students should edit it.',
        },
      ),
    )
}

/** Whether the lines of `importer` name a file. The extension is omitted in the same language. */
function refersTo(lines: readonly string[], importer: string, file: string): boolean {
  const { name: stem, base, dir, ext } = path.parse(file)
  const isSameLanguage = ext === path.extname(importer)
  const name = !isSameLanguage ? base : FOLDER_MODULE.test(stem) ? path.basename(dir) : stem
  const word = new RegExp(`(?<![\\w-])${name.replace(/\W/g, '\\$&')}(?![\\w-])`)
  // In some languages, a class in the same folder needs no import.
  const isClass = isSameLanguage && dir === path.dirname(importer) && /^[A-Z]/.test(name)
  return lines.some((line) =>
    LOADS.test(line) ? word.test(line) : isClass && word.test(line.replace(/"[^"]*"/g, '')),
  )
}

/** The lines of a file, without the comments that can be recognised without a parser. */
function codeLines(file: string, comment: string): string[] {
  return fs
    .readFileSync(file, 'utf8')
    .replace(/\/\*.*?\*\/|""".*?"""/gs, '')
    .split('\n')
    .map((line) => line.split(comment)[0]!)
}

/** The files in a folder, without hidden ones, installed packages and build output. */
function filesIn(folder: string): string[] {
  if (!isFolder(folder) || exists(path.join(folder, CACHE_TAG))) return []
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (/^(?:\.|node_modules$)/.test(entry.name)) return []
    const file = path.join(folder, entry.name)
    return entry.isDirectory() ? filesIn(file) : entry.isFile() ? file : []
  })
}

// Finds unused files in a track's templates/ folder. These are usually overrides with a wrong name.
import fs from 'node:fs'
import path from 'node:path'
import { exists, isFolder, listFolder, relativePath } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { packagePath } from '../../support/package.ts'
import { unlessInvalid, warning, type Problem } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { generatorPaths } from '../generator/locate.ts'
import type { Workspace } from '../plan/workspace.ts'
import { findBuiltIn } from './built-in.ts'

const FOR_EVERY_TARGET = ['starter-generator', 'workflow-check', 'workflow-sync']
const QUOTED_NAME = /(?<=['"`])[\w./-]+(?=['"`])/g
/** As in include(`parts/${name}`), which may use any template. */
const COMPUTED_INCLUDE = /(?<![.\w])(?:include|layout)\((?!\s*(['"`])[\w./-]+\1\s*[,)])/

export function unusedTemplateWarnings(workspace: Workspace): Problem[] {
  const folder = path.join(workspace.track.root, 'templates')
  if (!isFolder(folder) || folder === packagePath('templates')) return []
  const candidates = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(folder, name))
    .filter((file) => !workspace.templates.files.has(file) && !isFolder(file))
    .filter((file) => looksLikeTemplate(relativePath(folder, file)))
  const used = candidates.length > 0 && usedTemplates(workspace, folder)
  if (!used) return []
  const names = [...used].flatMap(
    (file) => findBuiltIn(relativePath(packagePath('templates'), file))?.names.slice(0, 1) ?? [],
  )
  return candidates
    .filter((file) => !used.has(file))
    .sort()
    .map((file) => {
      const guess = didYouMean(relativePath(folder, file), names)
      const choices = `To replace a built-in template, name it one of: ${names.sort().join(', ')}.`
      return warning('Nothing uses this template, so it has no effect.', {
        file,
        hint: guess ?? choices,
      })
    })
}

/**
 * A track may keep other tools' templates in the same folder, and editors leave their backups
 * there.
 */
function looksLikeTemplate(name: string): boolean {
  if (/^skeleton\/|(?:^|\/)\.|(?:~|\.bak|\.orig)$/.test(name)) return false
  return /\.eta\b/i.test(name) || findBuiltIn(`${name.split('.')[0]}.eta`) !== undefined
}

/**
 * The templates that the target, a generator or another used template mentions. Returns `undefined`
 * if a computed name could refer to any template.
 */
function usedTemplates(
  { track: { root }, target, loader }: Workspace,
  folder: string,
): Set<string> | undefined {
  const filesNamed = (name: string, from: string): string[] => {
    const file = name.endsWith('.eta') ? name : `${name}.eta`
    const builtIn = findBuiltIn(file)
    const own = (builtIn?.names ?? [file]).map((alias) => path.resolve(folder, alias))
    // If a template has two overrides, only the first is used.
    const found = [builtIn?.file, own.find(exists), path.resolve(path.dirname(from), file)]
    return found.filter((item): item is string => item !== undefined && exists(item))
  }
  const { template, stub = template, skeleton = {} } = target
  const skeletonFolder = path.join(folder, 'skeleton')
  const used = new Set([
    ...[template, stub, ...Object.values(skeleton), ...FOR_EVERY_TARGET].flatMap((name) =>
      filesNamed(name, folder),
    ),
    ...loader.files,
    ...listFolder(path.join(root, 'exercises', 'practice')).flatMap((slug) =>
      generatorPaths(root, slug),
    ),
    ...(isFolder(skeletonFolder)
      ? fs.readdirSync(skeletonFolder, { recursive: true, encoding: 'utf8' })
      : []
    )
      .filter((name) => name.endsWith('.eta'))
      .map((name) => path.join(skeletonFolder, name)),
  ])
  for (const file of used) {
    const text = unlessInvalid(() => readText(file))?.text ?? ''
    if (COMPUTED_INCLUDE.test(text)) return undefined
    for (const name of text.match(QUOTED_NAME) ?? [])
      for (const named of filesNamed(name, file)) used.add(named)
  }
  return used
}

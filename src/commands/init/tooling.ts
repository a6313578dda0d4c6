// Tells a track's other tools (editors, prettier and git) about trackgen's files.
import path from 'node:path'
import type { Target } from '../../engine/target.ts'
import { jsonText } from '../../support/edit/json.ts'
import type { FileChange } from '../../support/files/change.ts'
import { exists, isInside, listFolder, relativePath } from '../../support/files/paths.ts'
import { lineEndOf, readText, withLineEnds } from '../../support/files/text.ts'
import { packagePath } from '../../support/package.ts'
import { findIgnored } from '../../track/ignored.ts'

const TSCONFIG = jsonText({
  compilerOptions: {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2023',
    module: 'preserve',
    allowImportingTsExtensions: true,
    paths: { trackgen: ['./trackgen.d.ts'] },
  },
})

/**
 * `module` is the path of the custom target, if there is one. Some changes may leave a file as it
 * is.
 */
export function planTooling(
  root: string,
  target: Target,
  module: string | undefined,
): FileChange[] {
  const types = [
    ...planTypes(root, path.join(root, 'generators'), 'generator'),
    ...(module && isInside(root, module) ? planTypes(root, path.dirname(module), 'target') : []),
  ].filter(
    (change, index, all) => all.findLastIndex((other) => other.path === change.path) === index,
  )
  const usesPrettier =
    (typeof target.formatter === 'string' && target.formatter !== 'none') ||
    listFolder(root).some((name) => /^(?:\.?(?:prettier|oxfmt)|package\.json$)/.test(name))
  const written = ['canonical-data/', ...types.map((change) => relativePath(root, change.path))]
  return [...types, ...(usesPrettier ? [planPrettierIgnore(root, written)] : [])]
}

/** With these two files, an editor resolves `import type ... from 'trackgen'` in a folder. */
function planTypes(root: string, folder: string, kind: 'generator' | 'target'): FileChange[] {
  const types = readText(packagePath('dist', 'lib', `${kind}-types.d.ts`))
  // An installed package already has the types. A tsconfig.json at the root would apply to the
  // whole track.
  if (!types || exists(path.join(root, 'node_modules', 'trackgen')) || folder === root) return []
  const [declarations, config] = [
    path.join(folder, 'trackgen.d.ts'),
    path.join(folder, 'tsconfig.json'),
  ]
  const [old, own] = [readText(declarations), readText(config)]
  return [
    {
      path: declarations,
      before: old,
      after: withLineEnds(types.text, lineEndOf(old?.text ?? '')),
    },
    { path: config, before: own, after: own?.text ?? TSCONFIG },
  ]
}

/**
 * Pinned data is an exact copy of upstream's file, so formatting it would add work to every sync.
 */
function planPrettierIgnore(root: string, names: readonly string[]): FileChange {
  const file = path.join(root, '.prettierignore')
  const bare = (pattern: string): string => pattern.trim().replace(/^\/|\/(?:\*\*?)?$/g, '')
  const present = new Set(readText(file)?.text.split('\n').map(bare))
  const lines = names.filter((name) => !present.has(bare(name))).map((name) => `/${name}`)
  return appendLines(file, 'Written by trackgen', lines)
}

/**
 * Adds exceptions to `.gitignore` if git would ignore the pinned data, the generators or one of
 * `files`.
 */
export async function planGitignore(root: string, files: readonly string[]): Promise<FileChange[]> {
  // The exception to add for each name. A name such as "any.ts" represents all such files in its
  // folder.
  const exceptions = new Map([
    ['canonical-data/any.json', 'canonical-data/*.json'],
    ['generators/any.ts', 'generators/*.ts'],
    ['generators/any.layout.toml', 'generators/*.toml'],
    ...files.map((file) => relativePath(root, file)).map((name) => [name, name] as const),
  ])
  const lines = (await findIgnored(root, [...exceptions.keys()])).flatMap(({ name, pattern }) => {
    // git never looks inside an ignored folder, so the exception must then be for that folder.
    const folders = name.split('/').slice(0, -1)
    const at = folders.indexOf(path.posix.basename(pattern))
    return at === -1 ? `!/${exceptions.get(name)}` : `!/${folders.slice(0, at + 1).join('/')}/`
  })
  const file = path.join(root, '.gitignore')
  const present = readText(file)?.text.split(/\r?\n/) ?? []
  const added = [...new Set(lines)].filter((line) => !present.includes(line))
  return added.length > 0 ? [appendLines(file, 'trackgen needs these in every clone', added)] : []
}

/**
 * Marks the tarball as binary. With a pattern such as `*.* text`, git would corrupt it by changing
 * line ends.
 */
export function planBinaryAttribute(tarball: string): FileChange {
  const file = path.join(path.dirname(tarball), '.gitattributes')
  const line = `${path.basename(tarball)} binary -filter`
  const isPresent = readText(file)?.text.split(/\r?\n/).includes(line)
  return appendLines(file, 'git must store this file exactly as it is', isPresent ? [] : [line])
}

function appendLines(file: string, comment: string, lines: readonly string[]): FileChange {
  const before = readText(file)
  const text = before?.text ?? ''
  const gap = text.trim() === '' ? '' : text.endsWith('\n') ? '\n' : '\n\n'
  const added = lines.length > 0 ? `${gap}# ${comment}\n${lines.join('\n')}\n` : ''
  return { path: file, before, after: text + withLineEnds(added, lineEndOf(text)) }
}

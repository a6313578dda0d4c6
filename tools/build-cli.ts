// Bundles the CLI into dist/cli. One file loads much faster than hundreds, and its bytecode can be
// cached. A module that is imported with import() still runs only when it is needed.
import fs from 'node:fs'
import path from 'node:path'
import { default as standalone } from 'ajv/dist/standalone/index.js'
import { build, transformSync, type BuildOptions, type Metafile, type Plugin } from 'esbuild'
import { packagePath } from '../src/support/package.ts'
import { createAjv } from '../src/support/files/validators.ts'
import { copyGrammars } from './copy-grammars.ts'

const outdir = packagePath('dist', 'cli')

/**
 * Large packages that `generate` does not need. Each gets its own file, which is loaded on demand.
 */
const SEPARATE = [
  '@clack/prompts',
  'chokidar',
  'diff',
  'execa',
  'fast-xml-parser',
  'mdast-util-from-markdown',
  'tap-parser',
  'toml-eslint-parser',
]
const fileOf = (name: string): string => name.replace('@', '').replace('/', '-')

/** The schemas that `generate` needs. The validators of the others are in a separate file. */
const MAIN_SCHEMAS = [
  'additional-cases',
  'canonical-data',
  'config-basics',
  'generator',
  'layout',
  'trackgen',
]
const OTHER_VALIDATORS = 'other-validators'

/** The code of an object that has, for each schema, a function that creates its validator. */
function validatorFactories(isMain: boolean): string {
  const ajv = createAjv({ inlineRefs: false, code: { source: true } })
  const factories = fs
    .readdirSync(packagePath('schemas'))
    .map((file) => ({ file, name: file.replace('.schema.json', '') }))
    .filter(({ name }) => MAIN_SCHEMAS.includes(name) === isMain)
    .map(({ file, name }) => {
      const code = standalone.default(ajv, { validate: file })
      return `${JSON.stringify(name)}(exports) { ${code}; return exports.validate }`
    })
  const source = `export const factories = { ${factories.join(',\n')} }`
  return transformSync(source, { minifyIdentifiers: true }).code
}

/** Replaces the module that compiles schemas with the compiled code, so that ajv is not loaded. */
const precompiledValidators: Plugin = {
  name: 'precompiled-validators',
  setup({ onResolve, onLoad }) {
    const [namespace, resolveDir] = ['validators', packagePath()]
    onResolve({ filter: new RegExp(`^${OTHER_VALIDATORS}$`) }, ({ path: name, kind }) =>
      kind === 'entry-point'
        ? { path: name, namespace }
        : { path: `./${name}.cjs`, external: true },
    )
    onLoad({ filter: /./, namespace }, () => ({ contents: validatorFactories(false), resolveDir }))
    onLoad({ filter: /support[\\/]files[\\/]validators\.ts$/ }, () => {
      const contents = `${validatorFactories(true)}
        const made = {}
        export const validatorFor = (name) =>
          (made[name] ??= (factories[name] ?? require('${OTHER_VALIDATORS}').factories[name])({}))`
      return { contents, loader: 'js', resolveDir }
    })
  },
}

const separateFiles: Plugin = {
  name: 'separate-files',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^(${SEPARATE.join('|')})$`) }, ({ path: name, kind }) =>
      kind === 'entry-point' ? undefined : { path: `./${fileOf(name)}.cjs`, external: true },
    )
    // support/modules/import.ts explains why it stays outside the bundle.
    onResolve({ filter: /^\..*\/import\.ts$/ }, () => ({
      path: './import.cjs',
      external: true,
    }))
  },
}

/** Leaves out the code of every command except `generate` and `generate-spec`. */
const withoutOtherCommands: Plugin = {
  name: 'without-other-commands',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\.\/\.\.\/commands\// }, ({ path: name, kind }) =>
      kind === 'dynamic-import' && !name.includes('/generate/') ? { external: true } : undefined,
    )
  },
}

/**
 * yargs imports string-width, which loads Unicode tables at start-up. This delays that until a text
 * is not ASCII.
 */
const lazyStringWidth: Plugin = {
  name: 'lazy-string-width',
  setup({ onResolve, onLoad }) {
    const namespace = 'lazy-string-width'
    onResolve({ filter: /^string-width$/, namespace: 'file' }, ({ resolveDir }) => ({
      path: path.relative(packagePath(), resolveDir),
      namespace,
    }))
    onLoad({ filter: /./, namespace }, ({ path: folder }) => ({
      contents: `export default (text, options) => typeof text === 'string' && /^[ -~]*$/.test(text)
        ? text.length
        : require('string-width').default(text, options)`,
      resolveDir: packagePath(folder),
    }))
  },
}

/** The licences of the bundled packages, which must be distributed with their code. */
function licences({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  )
  const notices = [...new Set(folders)].sort().flatMap((folder) =>
    fs
      .readdirSync(packagePath(folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .map(
        (name) =>
          `${folder.replace(/^.*node_modules\//, '')}\n\n${fs.readFileSync(packagePath(folder, name), 'utf8')}`,
      ),
  )
  return notices.join('\n\n')
}

/**
 * Escapes non-ASCII characters, because an ASCII file loads faster. Template literals are compiled
 * to strings, so esbuild leaves such characters only in regular expressions, where an escape has
 * the same meaning.
 */
function escapeToAscii(file: string): void {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape))
}

fs.rmSync(outdir, { recursive: true, force: true })
const shared: BuildOptions = {
  absWorkingDir: packagePath(),
  outdir,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
}
await build({
  ...shared,
  entryPoints: { start: 'src/cli/start.ts', import: 'src/support/modules/import.ts' },
  define: { 'import.meta.dirname': '__dirname' },
})
const bundled: BuildOptions = {
  ...shared,
  mainFields: ['module', 'main'],
  external: ['prettier', 'oxfmt', 'vitest', 'web-tree-sitter'],
  supported: { 'dynamic-import': false, 'template-literal': false },
  define: { 'import.meta.url': '__fileUrl' },
  banner: {
    js: "'use strict'; const __fileUrl = require('node:url').pathToFileURL(__filename).href;",
  },
  // Minified because the whole file is read and hashed at every start. Names are kept, for profiles
  // and stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  legalComments: 'none',
}
const plugins = [precompiledValidators, separateFiles, lazyStringWidth]
const { metafile } = await build({
  ...bundled,
  entryPoints: {
    main: 'src/cli/main.ts',
    [OTHER_VALIDATORS]: OTHER_VALIDATORS,
    ...Object.fromEntries(SEPARATE.map((name) => [fileOf(name), name])),
  },
  plugins,
  metafile: true,
})
// Loading takes longer the larger a bundle is, so the commands that generate get a smaller one.
await build({
  ...bundled,
  entryPoints: { generate: 'src/cli/main.ts' },
  plugins: [...plugins, withoutOtherCommands],
})
for (const name of ['main.cjs', 'generate.cjs']) escapeToAscii(path.join(outdir, name))
fs.writeFileSync(path.join(outdir, 'THIRD-PARTY-LICENSES.txt'), licences(metafile))
copyGrammars()
// npm ignores the lock file of a package that it installs from a tarball, even a shrinkwrap file.
// So the workflows run "npm ci" with this copy.
fs.copyFileSync(packagePath('package-lock.json'), packagePath('dist', 'package-lock.json'))

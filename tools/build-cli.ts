// Bundles the CLI into dist/cli: loading a few files is much faster than loading hundreds.
import fs from 'node:fs'
import path from 'node:path'
import { default as standalone } from 'ajv/dist/standalone/index.js'
import { build, type Metafile, type Plugin } from 'esbuild'
import { packagePath } from '../src/base/package.ts'
import { createAjv } from '../src/files/validators.ts'

const outdir = packagePath('dist', 'cli')

/** Replaces the module that compiles schemas with the compiled code, so that ajv is not loaded. */
const precompiledValidators: Plugin = {
  name: 'precompiled-validators',
  setup({ onLoad }) {
    onLoad({ filter: /src[\\/]files[\\/]validators\.ts$/ }, () => {
      const ajv = createAjv({ code: { source: true } })
      const factories = fs.readdirSync(packagePath('schemas')).map((file) => {
        const code = standalone.default(ajv, { validate: file })
        return `${JSON.stringify(file.replace('.schema.json', ''))}(exports) { ${code}; return exports.validate }`
      })
      const contents = `
        const factories = { ${factories.join(',\n')} }, made = {}
        export const validatorFor = (name) => (made[name] ??= factories[name]({}))`
      return { contents, loader: 'js', resolveDir: packagePath() }
    })
  },
}

/** The licences of the packages in the bundle, which must travel with their code. */
function licences({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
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

fs.rmSync(outdir, { recursive: true, force: true })
const { metafile } = await build({
  absWorkingDir: packagePath(),
  entryPoints: ['src/cli/main.ts'],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: ['prettier', 'oxfmt', 'vitest'],
  // Bundled CommonJS packages call require for Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url), __filename = import.meta.filename;",
  },
  plugins: [precompiledValidators],
  metafile: true,
  logLevel: 'warning',
})
fs.writeFileSync(path.join(outdir, 'THIRD-PARTY-LICENSES.txt'), licences(metafile))

// Bundles the types that a track's modules import, for init to copy into tracks. Run it after tsc.
import fs from 'node:fs'
import { generateDtsBundle } from 'dts-bundle-generator'
import { packagePath } from '../src/support/package.ts'

/** For each kind of module, which of the package's exports it needs, by where they come from. */
const SOURCES = {
  generator: /'\.\/(?:engine\/generator\/|engine\/code\/code|track\/)/,
  target: /'\.\/(?:engine|track)\//,
}

const HEADER = `/* eslint-disable */
// The types of trackgen, for editors. After an upgrade, "trackgen init" writes this file again.
`

const exported = fs.readFileSync(packagePath('dist', 'lib', 'index.d.ts'), 'utf8').split('\n')
const entries = Object.entries(SOURCES).map(([kind, source]) => {
  const filePath = packagePath('dist', 'lib', `${kind}-types.d.ts`)
  fs.writeFileSync(filePath, exported.filter((line) => source.test(line)).join('\n'))
  return { filePath, noCheck: true, output: { noBanner: true, exportReferencedTypes: false } }
})
const bundles = generateDtsBundle(entries, {
  preferredConfigPath: packagePath('tsconfig.build.json'),
})
for (const [index, { filePath }] of entries.entries())
  fs.writeFileSync(filePath, HEADER + bundles[index]!)

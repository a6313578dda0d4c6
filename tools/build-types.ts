// Bundles the types that a track's modules import, so that init can copy them into a track. Run
// this after tsc.
import fs from 'node:fs'
import { generateDtsBundle } from 'dts-bundle-generator'
import { packagePath } from '../src/support/package.ts'

/**
 * The exports that each kind of module needs, selected by the path that index.ts takes them from.
 */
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

// Copies to dist/grammars the grammar files that a language or an example names. Their packages are
// large, or build native code on installation, so they are only development dependencies.
import fs from 'node:fs'
import path from 'node:path'
import { shippedGrammar } from '../src/support/grammar.ts'
import { packagePath } from '../src/support/package.ts'

export function copyGrammars(): void {
  const folder = packagePath('dist', 'grammars')
  fs.rmSync(folder, { recursive: true, force: true })
  fs.mkdirSync(folder, { recursive: true })
  const named = [packagePath('src', 'languages'), packagePath('examples')]
    .flatMap((root) =>
      fs
        .readdirSync(root, { recursive: true, encoding: 'utf8' })
        .map((file) => path.join(root, file)),
    )
    .filter((file) => file.endsWith('.ts'))
    .map((file) => fs.readFileSync(file, 'utf8'))
    .flatMap((source) => [...source.matchAll(/'((?:@[\w-]+\/)?[\w-]+)\/([\w/-]+\.wasm)'/g)])
  for (const [, name = '', file = ''] of named) {
    const from = packagePath('node_modules', name)
    const licence = fs.readdirSync(from).find((entry) => /^licen[cs]e/i.test(entry))
    if (!licence) throw new Error(`${name} has no licence file, so its grammar cannot ship.`)
    const copy = shippedGrammar(file)
    fs.writeFileSync(copy, fs.readFileSync(path.join(from, file)))
    fs.copyFileSync(path.join(from, licence), copy.replace(/\.wasm$/, '.LICENSE.txt'))
  }
}

// The packages that hold grammars are large, or build native code when they are installed. So they
// are development dependencies, and only the files that a language names ship, in dist/grammars.
import fs from 'node:fs'
import path from 'node:path'
import { shippedGrammar } from '../src/support/grammar.ts'
import { packagePath } from '../src/support/package.ts'

export function copyGrammars(): void {
  const folder = packagePath('dist', 'grammars')
  fs.rmSync(folder, { recursive: true, force: true })
  fs.mkdirSync(folder, { recursive: true })
  const named = fs
    .readdirSync(packagePath('src', 'languages'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => fs.readFileSync(packagePath('src', 'languages', file), 'utf8'))
    .flatMap((source) => [
      ...source.matchAll(/shippedGrammar\(\s*'((?:@[^/]+\/)?[^/]+)\/([^']+)'/g),
    ])
  for (const [, name = '', file = ''] of named) {
    const from = packagePath('node_modules', name)
    const licence = fs.readdirSync(from).find((entry) => /^licen[cs]e/i.test(entry))
    if (!licence) throw new Error(`${name} has no licence file, so its grammar cannot ship.`)
    const copy = shippedGrammar(file)
    fs.writeFileSync(copy, fs.readFileSync(path.join(from, file)))
    fs.copyFileSync(path.join(from, licence), copy.replace(/\.wasm$/, '.LICENSE.txt'))
  }
}

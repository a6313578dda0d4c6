import fs from 'node:fs'
import path from 'node:path'
import { repository } from '../helpers/cli.ts'

const folder = path.join(repository, 'generators')

/** The text of each of the library's modules, by slug. */
export const modules: Record<string, string> = Object.fromEntries(
  fs
    .readdirSync(folder)
    .map((name) => [path.basename(name, '.ts'), fs.readFileSync(path.join(folder, name), 'utf8')]),
)

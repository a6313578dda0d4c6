import fs from 'node:fs'
import path from 'node:path'
import { packagePath } from '../../support/package.ts'

interface BuiltIn {
  file: string
  /**
   * The template's flat name and its path in `templates/`. A track can override or include it by
   * either.
   */
  names: string[]
}

let builtIns: BuiltIn[] | undefined

/**
 * `a/suite.eta` has the flat name `a-suite.eta`; a file with a hyphen in its name keeps that name.
 */
export function findBuiltIn(name: string): BuiltIn | undefined {
  builtIns ??= fs
    .readdirSync(packagePath('templates'), { recursive: true, encoding: 'utf8' })
    .map((entry) => {
      const parts = entry.split(path.sep)
      const flat = parts.at(-1)!.includes('-') ? parts.at(-1)! : parts.join('-')
      return { file: packagePath('templates', entry), names: [flat, parts.join('/')] }
    })
  return builtIns.find(({ names }) => names.includes(name))
}

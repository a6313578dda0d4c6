// Recognises the files that configure a code formatter.
import path from 'node:path'
import { listFolder } from '../support/files/paths.ts'
import { readText } from '../support/files/text.ts'
import { unlessInvalid } from '../support/problem.ts'

/** Matches the usual names of the files that configure any tool. */
export const IS_CONFIG = /^\.|\.config\.|^package\./

/** The paths of the formatter configuration files that are directly in a folder. */
export function formatterConfigsIn(folder: string): string[] {
  return listFolder(folder)
    .map((name) => path.join(folder, name))
    .filter(configuresFormatter)
}

function configuresFormatter(file: string): boolean {
  const name = path.basename(file)
  if (name === 'package.json')
    return /"prettier"\s*:\s*"\./.test(unlessInvalid(() => readText(file))?.text ?? '')
  const namesFormatter = /prettier|editorconfig|fmt|format/i.test(name)
  return IS_CONFIG.test(name) && namesFormatter && !/cache/i.test(name)
}

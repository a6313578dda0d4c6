// What modules and templates depend on, read from their text: loading them all would cost more than
// `changed` saves. Any quoted path counts, so this finds too much sooner than too little.
import fs from 'node:fs'
import path from 'node:path'
import { isFolder } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { filesNamedBy } from '../../support/modules/loader.ts'
import { unlessInvalid } from '../../support/problem.ts'
import type { Track } from '../../track/track.ts'

export interface Inputs {
  /** Those that do not exist are here too, since the change may have removed them. */
  files: Set<string>
  /** Whether some of the code can read files that it does not name. */
  readsFiles: boolean
}

const QUOTED_PATH = /(?<=['"`])(?:\.\.?(?:\/[^'"`\n]*)?|[^'"`\n<]*\.eta)(?=['"`])/g
const READS_FILES =
  /['"](?:node:)?(?:fs|fs\/promises|child_process)['"]|\brequire\((?!['"][^'"]*['"]\))/
const HAS_IMPORTS = /\.(?:[cm]?[jt]s|eta)$/

/** The files themselves, and all that they name, directly or not. */
export function inputsOf(sources: readonly string[]): Inputs {
  const files = new Set(sources)
  let readsFiles = false
  for (const file of files) {
    const text = HAS_IMPORTS.test(file) ? (unlessInvalid(() => readText(file))?.text ?? '') : ''
    readsFiles ||= READS_FILES.test(text)
    for (const name of text.match(QUOTED_PATH) ?? [])
      for (const named of [...filesNamedBy(name, file), ...filesNamedBy(`${name}.eta`, file)])
        if (!isFolder(named)) files.add(named)
  }
  return { files, readsFiles }
}

/** What every suite may depend on: the track's own target and its templates. */
export function sharedInputs({ root, settings: { target } }: Track): Inputs {
  const folder = path.join(root, 'templates')
  const templates = isFolder(folder)
    ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })
    : []
  return inputsOf([
    ...templates.map((name) => path.join(folder, name)),
    ...(target === undefined ? [] : [path.resolve(root, target)]),
  ])
}

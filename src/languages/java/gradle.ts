// Reads the libraries that an exercise's build file names, without running Gradle.
import path from 'node:path'
import { placeAt, readText } from '../../support/files/text.ts'
import type { Place } from '../../support/problem.ts'

export interface GradleLibrary {
  /** `group:name`. */
  artifact: string
  version: string | undefined
  place: Place
}

const CONFIGURATION = String.raw`\b(?:api|implementation|compileOnly|runtimeOnly|test(?:Implementation|CompileOnly|RuntimeOnly))[\s(]+`
/** Both `"group:name:version"` and `group: "group", name: "name", version: "version"`. */
const DECLARATION = new RegExp(
  String.raw`${CONFIGURATION}(?:group\s*[:=]\s*)?["']([\w.-]+)(?::|["'],\s*name\s*[:=]\s*["'])([\w.-]+)(?:(?::|["'],\s*version\s*[:=]\s*["'])([^"']+))?`,
  'g',
)
const STRING_OR_COMMENT = /"[^"\n]*"|'[^'\n]*'|\/\/.*|\/\*[^]*?\*\//g

export function declaredLibraries(folder: string): GradleLibrary[] {
  const script = path.join(folder, 'build.gradle')
  const file = readText(script) ?? readText(`${script}.kts`)
  if (!file) return []
  const code = file.text.replace(STRING_OR_COMMENT, (text) =>
    text.startsWith('/') ? ' '.repeat(text.length) : text,
  )
  return [...code.matchAll(DECLARATION)].map(({ 1: group, 2: name, 3: version, index }) => ({
    artifact: `${group}:${name}`,
    version,
    place: placeAt(file, index),
  }))
}

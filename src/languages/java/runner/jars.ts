// Finds the jars that suites need, on this machine. Nothing is downloaded.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { exists, isFolder, listFolder } from '../../../support/files/paths.ts'
import { TrackgenError } from '../../../support/problem.ts'
import { settingsPath } from '../../../track/settings.ts'
import { declaredLibraries } from '../gradle.ts'

export const HOW_TO_GET_JARS =
  'run an exercise\'s "gradle test" once, or list jars in libraries under [verify] in trackgen.toml'

/** A local store of jars. For a `group:name`, it returns the path of each version's jar. */
export type JarRepository = (artifact: string) => Map<string, string>

const ASSERTJ = 'org.assertj:assertj-core'
const JUPITER = ['api', 'engine', 'params'].map((part) => `org.junit.jupiter:junit-jupiter-${part}`)
const PLATFORM = ['commons', 'engine', 'launcher'].map(
  (part) => `org.junit.platform:junit-platform-${part}`,
)
/**
 * The dependencies of JUnit and AssertJ. Any version works, and some releases do not need all of
 * them.
 */
const SUPPORT = [
  'org.opentest4j:opentest4j',
  'org.apiguardian:apiguardian-api',
  'org.jspecify:jspecify',
  'com.univocity:univocity-parsers',
  'net.bytebuddy:byte-buddy',
]

/**
 * Gradle's cache, then Debian's packages. The cache comes first because it has the versions that
 * the track asks for.
 */
export function localRepositories(): JarRepository[] {
  const gradle = process.env.GRADLE_USER_HOME || path.join(os.homedir(), '.gradle')
  return [
    repositoryAt((group) => path.join(gradle, 'caches', 'modules-2', 'files-2.1', group)),
    repositoryAt((group) => path.join('/usr/share/maven-repo', ...group.split('.'))),
  ]
}

/** A jar is in its version's folder. In Gradle's cache, it is one level deeper. */
export function repositoryAt(folderOf: (group: string) => string): JarRepository {
  return (artifact) => {
    const [group = '', name = ''] = artifact.split(':')
    const jars = pathsIn(path.join(folderOf(group), name)).flatMap((folder) => {
      const version = path.basename(folder)
      const jar = [folder, ...pathsIn(folder)]
        .map((location) => path.join(location, `${name}-${version}.jar`))
        .find(exists)
      return jar ? [[version, jar] as const] : []
    })
    return new Map(jars.sort(([a], [b]) => newestFirst(a, b)))
  }
}

/**
 * The jars that every job uses: those in the `libraries` setting, then JUnit and AssertJ from the
 * repositories.
 */
export function sharedJars(
  root: string,
  libraries: readonly string[],
  repositories: readonly JarRepository[],
): string[] {
  const given = libraries.flatMap((library) => jarsAt(root, library))
  const has = (name: RegExp): boolean => given.some((jar) => name.test(path.basename(jar)))
  const junit = has(/^junit-(?:jupiter-engine|platform-console-standalone)/)
    ? []
    : repositories.map(findJUnit).find(Boolean)
  if (!junit) {
    throw new TrackgenError('JUnit 5 is not installed.', {
      hint: `Install it with "apt install junit5 libassertj-core-java", ${HOW_TO_GET_JARS}.`,
    })
  }
  const others = [ASSERTJ, ...SUPPORT]
  return [...given, ...junit, ...others.flatMap((name) => findJar(repositories, name) ?? [])]
}

/** The libraries in an exercise's build file, except JUnit and AssertJ, and their dependencies. */
export function dependenciesOf(
  folder: string,
  repositories: readonly JarRepository[],
): { artifact: string; jar: string | undefined }[] {
  const found = new Map<string, string | undefined>()
  for (const { artifact, version } of declaredLibraries(folder)) {
    if (!/^(?:org\.junit|org\.assertj|junit:)/.test(artifact))
      found.set(artifact, findJar(repositories, artifact, version))
  }
  // The loop also visits the entries that it adds.
  for (const jar of found.values()) {
    for (const artifact of jar ? librariesUsedBy(jar) : []) {
      const used = !found.has(artifact) && findJar(repositories, artifact)
      if (used) found.set(artifact, used)
    }
  }
  return [...found].map(([artifact, jar]) => ({ artifact, jar }))
}

/**
 * The version of AssertJ in an exercise's build file, if it is newer than the version in `jars`.
 */
export function newerAssertJ(folder: string, jars: readonly string[]): string | undefined {
  const wanted = declaredLibraries(folder).find(({ artifact }) => artifact === ASSERTJ)?.version
  const used = jars.map((jar) => /assertj-core-([\d.]+)\.jar$/.exec(jar)?.[1]).find(Boolean)
  return wanted && used && newestFirst(wanted, used) < 0 ? wanted : undefined
}

/**
 * The dependencies in a jar's POM. The POM is next to the jar, or in a sibling folder in Gradle's
 * cache.
 */
function librariesUsedBy(jar: string): string[] {
  const name = path.basename(jar).replace(/jar$/, 'pom')
  const pom = [path.dirname(jar), ...pathsIn(path.join(jar, '..', '..'))]
    .map((location) => path.join(location, name))
    .find(exists)
  const entries = (pom ? fs.readFileSync(pom, 'utf8') : '').match(/<dependency>.*?<\/dependency>/gs)
  return (entries ?? [])
    .filter((entry) => !/<scope>(?!compile|runtime)|<optional>true/.test(entry))
    .map(
      (entry) => `${/<groupId>([^<]*)/.exec(entry)?.[1]}:${/<artifactId>([^<]*)/.exec(entry)?.[1]}`,
    )
}

/**
 * The jars of the newest complete JUnit. Jupiter 5.x needs Platform 1.x. From version 6 on, both
 * have the same number.
 */
function findJUnit(repository: JarRepository): string[] | undefined {
  const series = (version: string): string => version.replace(/^1\./, '5.').split('.', 2).join('.')
  const parts = [...JUPITER, ...PLATFORM].map((artifact) => [...repository(artifact)])
  return parts[0]!
    .map(([wanted]) =>
      parts.flatMap((jars) => jars.find(([one]) => series(one) === series(wanted))?.[1] ?? []),
    )
    .find((jars) => jars.length === parts.length)
}

function findJar(
  repositories: readonly JarRepository[],
  artifact: string,
  version = '',
): string | undefined {
  const stores = repositories.map((repository) => repository(artifact))
  return [
    ...stores.flatMap((jars) => jars.get(version) ?? []),
    ...stores.flatMap((jars) => [...jars.values()]),
  ][0]
}

function jarsAt(root: string, library: string): string[] {
  const location = path.resolve(root, library)
  const jars = (isFolder(location) ? pathsIn(location) : [location]).filter(
    (file) => file.endsWith('.jar') && exists(file),
  )
  if (jars.length > 0) return jars
  throw new TrackgenError(`There is no jar at ${location}.`, {
    file: settingsPath(root),
    hint: 'Each entry in "libraries" under [verify] must be a jar, or a folder of jars.',
  })
}

/** Sorts versions. A version that is a word, such as `debian`, comes last. */
function newestFirst(a: string, b: string): number {
  const isNumbered = (version: string): number => Number(/^\d/.test(version))
  return isNumbered(b) - isNumbered(a) || b.localeCompare(a, 'en', { numeric: true })
}

function pathsIn(folder: string): string[] {
  return listFolder(folder).map((name) => path.join(folder, name))
}

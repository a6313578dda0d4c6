import path from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  dependenciesOf,
  repositoryAt,
  sharedJars,
} from '../../../src/languages/java/runner/jars.ts'
import { Folder } from '../../helpers/folder.ts'

const junit = (jupiter: string, platform: string) => [
  ...['api', 'engine', 'params'].map(
    (part) => `org.junit.jupiter:junit-jupiter-${part}:${jupiter}`,
  ),
  ...['commons', 'engine', 'launcher'].map(
    (part) => `org.junit.platform:junit-platform-${part}:${platform}`,
  ),
]

/** A folder that is laid out as Gradle's cache is. */
function cacheOf(artifacts: string[]) {
  const files = artifacts.flatMap((artifact) => {
    const [group, name, version] = artifact.split(':')
    return ['a1/$-sources.jar', 'b2/$.jar'].map((file) => [
      `${group}/${name}/${version}/${file.replace('$', `${name}-${version}`)}`,
      '',
    ])
  })
  const folder = new Folder(Object.fromEntries(files))
  return repositoryAt((group) => folder.path(group))
}

const versionsOf = (jars: string[]) => [
  ...new Set(jars.map((jar) => /-([\d.]+)\.jar$/.exec(jar)?.[1])),
]

describe("Java's jars", () => {
  test.for([
    [
      [...junit('5.9.2', '1.9.1'), ...junit('5.10.0', '1.10.0')],
      ['5.10.0', '1.10.0'],
    ],
    [[...junit('5.10.0', '1.10.0'), ...junit('6.0.1', '6.0.1')], ['6.0.1']],
    [
      [...junit('5.10.0', '1.10.0'), ...junit('5.11.0', '1.11.0').slice(0, -1)],
      ['5.10.0', '1.10.0'],
    ],
  ])('are the newest JUnit whose parts are all there (%#)', ([artifacts, versions]) => {
    const jars = sharedJars('.', [], [cacheOf(artifacts), cacheOf(junit('7.0.0', '7.0.0'))])
    expect(jars).toHaveLength(6)
    expect(versionsOf(jars)).toEqual(versions)
  })

  test('come first from the setting, whose JUnit replaces any other', () => {
    const track = new Folder({
      'jars/junit-platform-console-standalone-1.1.jar': '',
      'jars/notes.txt': '',
      'own-2.jar': '',
    })
    const cache = cacheOf([...junit('5.10.0', '1.10.0'), 'org.assertj:assertj-core:3.25.1'])
    expect(versionsOf(sharedJars(track.root, ['jars', 'own-2.jar'], [cache]))).toEqual([
      '1.1',
      '2',
      '3.25.1',
    ])
  })

  test('that are missing are named, with what to install', () => {
    expect(() => sharedJars('.', [], [cacheOf(junit('5.10.0', '1.9.0'))])).toThrow(
      expect.objectContaining({
        problem: expect.objectContaining({ hint: expect.stringContaining('apt install junit5') }),
      }),
    )
  })

  test('of one exercise are those that its build file names, in that version if it is there', () => {
    const exercise = new Folder({
      'build.gradle': `dependencies {
        implementation "org.json:json:2019"
        testImplementation('a.b:absent:1')
        testImplementation "org.assertj:assertj-core:3.25.1"
      }`,
    })
    const found = dependenciesOf(exercise.root, [
      cacheOf(['org.json:json:2019', 'org.json:json:2024']),
    ])
    expect(found.map(({ artifact, jar }) => [artifact, jar && path.basename(jar)])).toEqual([
      ['org.json:json', 'json-2019.jar'],
      ['a.b:absent', undefined],
    ])
  })

  test('of one exercise include what its libraries use when they run', () => {
    const uses = (name: string, rest = '') =>
      `<dependency>\n<groupId>g</groupId><artifactId>${name}</artifactId>${rest}</dependency>`
    const folder = new Folder({
      'build.gradle': 'implementation "g:top:1"',
      'g/top/1/a/top-1.jar': '',
      'g/top/1/b/top-1.pom': uses('middle') + uses('tests', '<scope>test</scope>') + uses('absent'),
      'g/middle/2/middle-2.jar': '',
      'g/middle/2/middle-2.pom': uses('bottom', '<scope>runtime</scope>') + uses('top'),
      'g/bottom/3/bottom-3.jar': '',
      'g/tests/4/tests-4.jar': '',
    })
    const found = dependenciesOf(folder.root, [repositoryAt((group) => folder.path(group))])
    expect(found.map(({ artifact }) => artifact)).toEqual(['g:top', 'g:middle', 'g:bottom'])
  })
})

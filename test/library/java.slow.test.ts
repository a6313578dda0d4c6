import fs from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { describe, expect, it } from 'vitest'
import { addPracticeExercise, audit } from '../../src/index.ts'
import { localRepositories, sharedJars } from '../../src/languages/java/runner/jars.ts'
import { kebab, pascal } from '../../src/support/words.ts'
import { Folder } from '../helpers/folder.ts'
import { lacksUpstream, upstreamDir } from '../helpers/needs.ts'
import { makeTrack, upstreamExercises } from '../helpers/track.ts'
import { complaintsAsJava11, lacksJava } from '../languages/java/support.ts'

const SETTINGS = 'target = "java"\n'
const solutions = path.join(import.meta.dirname, 'java')

/** A new exercise's stub and suite. */
async function added(slug: string) {
  const track = makeTrack({}, SETTINGS)
  const options = { trackDir: track.root, probSpecsDir: upstreamDir, slug, force: true }
  expect(await addPracticeExercise(options), slug).toMatchObject({
    generator: 'library',
    isUnfinished: false,
  })
  const read = (file: string) => track.read(`exercises/practice/${slug}/src/${file}.java`)
  return { stub: read(`main/java/${pascal(slug)}`), suite: read(`test/java/${pascal(slug)}Test`) }
}

describe.skipIf(lacksUpstream() || lacksJava())('the library in Java', () => {
  it('gives suites that compile with their stubs, in lines of 120 columns', async () => {
    // A package for each exercise lets one compiler take them all.
    const sources = new Folder()
    const names = []
    for (const slug of Object.keys(upstreamExercises())) {
      const { stub, suite } = await added(slug)
      expect(`${stub}${suite}`.match(/^.{121,}|[ \t]$/gm), slug).toBeNull()
      const [folder, name] = [`of${pascal(slug)}`, pascal(slug)]
      const files = { [`${folder}/${name}.java`]: stub, [`${folder}/${name}Test.java`]: suite }
      for (const [file, text] of Object.entries(files))
        sources.write({ [file]: `package ${folder}; ${text}` })
      names.push(...Object.keys(files))
    }
    const classPath = sharedJars(sources.root, [], localRepositories()).join(path.delimiter)
    const options = [
      '-J-XX:TieredStopAtLevel=1',
      '-encoding',
      'UTF-8',
      '-proc:none',
      '-Xmaxerrs',
      '9999',
    ]
    const { stderr } = await execa('javac', [...options, '-cp', classPath, ...names], {
      cwd: sources.root,
      reject: false,
    })
    // Its lists hold numbers, texts and lists by turns, so no one signature suits its functions.
    expect([...new Set(stderr.match(/^\w+(?=\/.*: error)/gm))]).toEqual(['ofAccumulate'])
    const suites = names.filter((name) => name.endsWith('Test.java'))
    expect(await complaintsAsJava11(suites.map((name) => sources.path(name)))).toBe('')
  }, 600_000)

  it('passes solutions of the hardest modules, and fails on every changed expectation', async () => {
    const upstream = upstreamExercises()
    const exercises = []
    for (const file of fs.readdirSync(solutions)) {
      const slug = kebab(path.basename(file, '.java'))
      const files = {
        [`src/main/java/${file}`]: (await added(slug)).stub,
        [`.meta/src/reference/java/${file}`]: fs.readFileSync(path.join(solutions, file), 'utf8'),
      }
      exercises.push([slug, { ...upstream[slug], files }] as const)
    }
    const track = makeTrack(Object.fromEntries(exercises), SETTINGS)
    const options = { trackDir: track.root, probSpecsDir: upstreamDir, timeout: 240, mutate: true }
    const { problems, exercises: reports } = await audit(options)

    expect(problems).toEqual([])
    expect(reports).toHaveLength(13)
    for (const { slug, status, passed, mutation } of reports) {
      const { live } = upstream[slug]
      expect({ status, passed, ...mutation }, slug).toMatchObject({
        status: 'passed',
        passed: live,
        caught: live - mutation.refused.length,
        survivors: [],
      })
    }
    // These cases have no changed form that both their module and their types accept.
    const refused = reports.filter(({ mutation }) => mutation.refused.length > 0)
    expect(refused.map(({ slug, mutation }) => [slug, mutation.refused.length])).toEqual([
      ['circular-buffer', 1],
      ['dnd-character', 1],
      ['gigasecond', 1],
      ['simple-cipher', 1],
      ['zipper', 2],
    ])
  }, 600_000)
})

// Removes every fifth test from some suites, with its entry in tests.toml. Then it adopts them, and
// sees which tests `sync` brings back with the track's script.
import fs from 'node:fs'
import path from 'node:path'
import { betweenMarkers } from '../../src/engine/markers.ts'
import { pairTests } from '../../src/pairing/pairing.ts'
import { readByTokens } from '../../src/reader/generic/suite.ts'
import { sampleEvenly } from '../../src/support/collections.ts'
import { applyEdits, lineEnd, lineStart } from '../../src/support/edit/text.ts'
import { selectCases } from '../../src/track/cases/select.ts'
import { readCaseSources } from '../../src/track/cases/sources.ts'
import { exerciseOf } from '../../src/track/exercise.ts'
import { adoptCopy, suiteVersions, trackgen, type AdoptedCopy, type CopyRequest } from './copy.ts'

const EXERCISES = 20

interface Reduced {
  slug: string
  files: [string, string][]
  removed: { uuid: string; title: string; code?: string }[]
}

/** Only a test that belongs to a case is removed, since no other could come back. */
function reduce(copy: AdoptedCopy, slug: string): Reduced {
  const { track, target } = copy.workspace
  const exercise = exerciseOf(track, slug)
  const { file, before } = suiteVersions(copy, slug)
  const suite = readByTokens(before, target.reader!)
  const pairs = pairTests(suite, suite.tests, selectCases(readCaseSources(exercise), []).included)
  const chosen = pairs.filter(({ test, item }) => suite.tests.indexOf(test) % 5 === 4 && item.uuid)
  const spans = chosen.flatMap(({ test }) => [
    test,
    ...suite.listings!.flatMap(({ lines }) => lines.get(test) ?? []),
  ])
  const edits = spans.map(({ start, end }) => ({
    start: lineStart(before, start),
    end: lineEnd(before, end) + 1,
    text: '',
  }))
  const toml = chosen.reduce(
    (text, { item }) =>
      text.replace(
        new RegExp(
          `^\\[${item.uuid}\\]\\n(?:[^[\\n].*\\n?)*|^(?:#.*\\n)?"${item.uuid}" = .*\\n?`,
          'm',
        ),
        '',
      ),
    fs.readFileSync(exercise.testsTomlPath, 'utf8'),
  )
  return {
    slug,
    files: [
      [file, applyEdits(before, edits)],
      [path.relative(track.root, exercise.testsTomlPath), toml],
    ],
    removed: chosen.map(({ item, test: { title, code } }) => ({ uuid: item.uuid!, title, code })),
  }
}

export async function syncHoldOut(
  request: CopyRequest,
  script: string,
): Promise<(string | number)[]> {
  const whole = await adoptCopy({ ...request, root: `${request.root}-whole` })
  const all = whole.adopted.map(({ slug }) => reduce(whole, slug))
  const suites = sampleEvenly(
    all.filter(({ removed }) => removed.length > 0),
    EXERCISES,
  )
  const slugs = suites.map(({ slug }) => slug)
  const copy = await adoptCopy({
    ...request,
    exercises: slugs,
    files: new Map(suites.flatMap(({ files }) => files)),
  })
  const { track, target } = copy.workspace
  fs.appendFileSync(
    path.join(track.root, 'trackgen.toml'),
    `\n[verify]\nscript = ${script}\ntimeout = 120\n`,
  )
  const adopted = copy.adopted.map(({ slug }) => slug)
  const run = (...words: string[]): string => trackgen(track.root, words, request.upstream).stdout
  fs.writeFileSync(
    `${track.root}.sync.txt`,
    run('sync', '-u', '--tests', 'verify', ...adopted.flatMap((slug) => ['-e', slug])),
  )
  const { exercises } = JSON.parse(run('verify', ...adopted, '--json')) as {
    exercises: { status: string }[]
  }

  const outcomes = suites.flatMap(({ slug, removed }) => {
    const { after } = suiteVersions(copy, slug)
    const tests = readByTokens(after, target.reader!).tests.filter(
      betweenMarkers(after, target.comment),
    )
    const included = adopted.includes(slug)
      ? selectCases(readCaseSources(exerciseOf(track, slug)), []).included
      : []
    return removed.map(({ uuid, title, code }) => {
      const isBack = included.some((item) => item.uuid === uuid)
      const outcome = !isBack
        ? 'held back'
        : tests.some((test) => test.code === code)
          ? 'same'
          : 'in other code'
      if (outcome !== 'same') console.error(`${slug}: ${title}: ${outcome}`)
      return outcome
    })
  })
  const countOf = (wanted: string): number =>
    outcomes.filter((outcome) => outcome === wanted).length
  const passed = exercises.filter(({ status }) => status === 'passed').length
  return [
    outcomes.length,
    outcomes.length - countOf('held back'),
    countOf('same'),
    countOf('held back'),
    `${passed} of ${adopted.length}`,
  ]
}

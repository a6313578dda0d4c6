import path from 'node:path'
import { parse } from 'smol-toml'
import { describe, expect, it } from 'vitest'
import { runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksTracks, lacksUpstream, tracksDir, upstreamDir } from '../../helpers/needs.ts'

const env = { PROBLEM_SPECIFICATIONS: upstreamDir }
const INVALID = ['anagram:31', 'isogram:29', 'pangram:31', 'prism:25']

describe.skipIf(lacksTracks() || lacksUpstream())('a real track', () => {
  it.each([
    {
      name: 'typescript',
      undecided: 40,
      files: 8,
      absent: ['linked-list'],
      deprecated: ['accumulate'],
      invalid: INVALID,
    },
    { name: 'python', undecided: 9, files: 3, absent: [], deprecated: [], invalid: [] },
  ])('$name is synced with nothing lost', async ({ name, ...wanted }) => {
    const track = new Folder().copy(path.join(tracksDir, name))
    const before = track.snapshot()
    const report = await runJson(track, 'trackgen sync --tests', env)
    const open = report.exercises
      .map(({ slug, cases }) => ({
        slug,
        amount: cases.filter(({ kind }) => ['new', 'replaced'].includes(kind)).length,
      }))
      .filter(({ amount }) => amount > 0)
    const listed = open.filter(({ slug }) =>
      track.has(`exercises/practice/${slug}/.meta/tests.toml`),
    )
    expect({
      undecided: listed.reduce((sum, { amount }) => sum + amount, 0),
      files: listed.length,
      absent: open.filter((item) => !listed.includes(item)).map(({ slug }) => slug),
      deprecated: report.deprecated.map(({ slug }) => slug),
      invalid: report.problems
        .filter(({ message }) => message.startsWith('Invalid JSON'))
        .map(({ exercise, line }) => `${exercise}:${line}`),
    }).toEqual(wanted)

    const command = 'trackgen sync -uy --docs --filepaths --metadata --tests include'
    const update = await runJson(track, command, env)
    expect(update.exitCode).toBe(wanted.invalid.length > 0 ? 2 : 0)
    const retired = update.exercises.flatMap((exercise) => exercise.retired)
    const after = track.snapshot()
    for (const file of Object.keys(before).filter((key) => key.endsWith('tests.toml'))) {
      const comments = (text) => text.match(/^#.*/gm)
      expect(comments(after[file])).toEqual(comments(before[file]))
      const tables = parse(after[file])
      for (const [id, table] of Object.entries(parse(before[file]))) {
        const changes = {
          description: expect.any(String),
          ...(retired.includes(id) && { include: false }),
        }
        expect(tables[id]).toEqual({ ...(table as object), ...changes })
      }
    }
    for (const file of Object.keys(before).filter(
      (key) => key.endsWith('.json') && after[key] !== before[key],
    )) {
      const rest = (text) =>
        Object.entries(JSON.parse(text)).filter(([key]) => !/^(?:blurb|source)/.test(key))
      expect(rest(after[file])).toEqual(rest(before[file]))
    }

    const again = await runJson(track, command, env)
    expect(
      again.exercises.flatMap(({ cases }) => cases).filter(({ kind }) => kind !== 'vanished'),
    ).toEqual([])
    expect(track.snapshot()).toEqual(after)
  })
})

// release/hashes.tsv pins the suites that version 0.2.0 (commit 6611bab) generated for upstream's exercises.
//
// It was made by running that version's `generate --all` on tracks like the ones below, one for each
// target and style: that version's library, problem-specifications at 03f83310ed05 with every live
// case included, no stubs and no formatter. A cell has the first eight digits of the suite's SHA-256,
// or `refused`. To see what a mismatch is, generate that exercise with both versions and compare.
// This test uses today's library, so a module that is changed on purpose changes its row.
import { createHash } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { runJson } from '../helpers/cli.ts'
import { lacksUpstream } from '../helpers/needs.ts'
import { makeTrack, upstreamExercises } from '../helpers/track.ts'
import { modules } from '../library/library.ts'
import { readRelease, TARGETS } from './release.ts'

const [columns, ...rows] = readRelease('hashes.tsv')
  .trimEnd()
  .split('\n')
  .map((line) => line.split('\t'))

const hashOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 8)

describe.skipIf(lacksUpstream()).each(TARGETS)("upstream's exercises in %s", (target) => {
  test.for([1, 2])('keep the bytes that 0.2.0 gave them in style %i', async (style) => {
    const upstream = upstreamExercises()
    const track = makeTrack(
      Object.fromEntries(
        rows.map(([slug]) => [slug, { ...upstream[slug], generator: modules[slug] }]),
      ),
      `target = "${target}"\nstyle = ${style}\nformatter = "none"\n`,
    )
    const { exercises } = await runJson(track, 'generate --all')
    expect(exercises).toHaveLength(142)

    const column = columns.indexOf(`${target}/${style}`)
    const mismatches = exercises.flatMap(({ slug, status, file }) => {
      const pinned = rows.find(([name]) => name === slug)[column]
      const actual = status === 'failed' ? 'refused' : hashOf(track.read(file))
      return actual === pinned
        ? []
        : `${slug} in ${target}, style ${style}: was ${pinned}, is ${actual}`
    })
    expect(mismatches).toEqual([])
  })
})

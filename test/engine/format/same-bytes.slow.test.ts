import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { repository, runJson } from '../../helpers/cli.ts'
import { lacksUpstream } from '../../helpers/needs.ts'
import { makeTrack, upstreamExercises } from '../../helpers/track.ts'

describe.skipIf(lacksUpstream())("on the library's suites, oxfmt writes what prettier does", () => {
  test.for([
    ['vitest', { semi: false, singleQuote: true }],
    ['jest-typescript', { semi: false, singleQuote: true, trailingComma: 'es5' }],
    ['jest-javascript', {}],
  ] as const)('for %s', async ([target, options]) => {
    const specs = upstreamExercises()
    for (const [slug, spec] of Object.entries(specs))
      spec.generator = fs.readFileSync(`${repository}/generators/${slug}.ts`, 'utf8')
    const track = makeTrack(specs, `target = "${target}"`).write({ '.prettierrc.json': options })
    const written = await runJson(track, 'generate --all')
    expect(written.exercises.map(({ status }) => status)).toEqual(Array(142).fill('written'))

    track.write({ 'trackgen.toml': `target = "${target}"\nformatter = "oxfmt"` })
    const { exercises } = await runJson(track, 'generate --all --check')
    expect(exercises).toHaveLength(142)
    expect(exercises.filter(({ status }) => status !== 'unchanged')).toEqual([])
  })
})

import { transform } from 'sucrase'
import { describe, expect, test } from 'vitest'
import { runJson } from '../../helpers/cli.ts'
import type { Files } from '../../helpers/folder.ts'
import { runWith, unskip } from '../../helpers/runners.ts'
import { copySampleTrack, sampleSlugs } from '../../helpers/sample.ts'
import { suitePath } from '../../helpers/shared-run.ts'

test('the committed suites are up to date, with no warning', async () => {
  const { exercises, problems } = await runJson(copySampleTrack(), 'generate --all --check')
  expect(problems).toEqual([])
  expect(exercises.map(({ slug, status }) => [slug, status])).toEqual(
    sampleSlugs.map((slug) => [slug, 'unchanged']),
  )
})

describe.for([
  { target: 'vitest', runner: 'vitest', suffix: '.test.ts', extension: '.ts' },
  { target: 'jest-typescript', runner: 'jest', suffix: '.test.ts', extension: '.ts' },
  { target: 'jest-javascript', runner: 'jest', suffix: '.spec.js', extension: '.js' },
] as const)('$target', ({ target, runner, suffix, extension }) => {
  test(`suites pass on the examples and fail on the stubs, under real ${runner}`, async () => {
    const track = copySampleTrack().write({ 'trackgen.toml': `target = "${target}"` })
    for (const slug of extension === '.js' ? sampleSlugs : []) {
      const files = { solution: [slug + extension], test: [slug + suffix] }
      track.write({ [`exercises/practice/${slug}/.meta/config.json`]: { files } })
    }
    const { exercises, problems } = await runJson(track, 'generate --all')
    expect(problems).toEqual([])

    const files: Files = {}
    const solution = (name: string) => {
      const text = track.read(`exercises/practice/${name}`)
      return extension === '.ts' ? text : transform(text, { transforms: ['typescript'] }).code
    }
    for (const slug of sampleSlugs) {
      const suite = track.read(suitePath(slug, suffix))
      files[`example-${slug}/${slug}${suffix}`] = unskip(suite)
      files[`example-${slug}/${slug}${extension}`] = solution(`${slug}/.meta/proof.ci.ts`)
      files[`stub-${slug}/${slug}${suffix}`] = suite
      files[`stub-${slug}/${slug}${extension}`] = solution(`${slug}/${slug}.ts`)
    }
    const verdicts = await runWith(runner, files)
    for (const { slug, tests } of exercises) {
      const [example, stub] = [verdicts[`example-${slug}`], verdicts[`stub-${slug}`]]
      expect(example.length).toBeGreaterThanOrEqual(tests)
      expect(example.filter(({ status }) => status !== 'passed')).toEqual([])
      expect(stub.map(({ status }) => status)).toEqual(
        example.map((_, index) => (index === 0 ? 'failed' : 'skipped')),
      )
    }
  })
})

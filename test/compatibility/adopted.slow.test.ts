import { expect, test } from 'vitest'
import { runJson } from '../helpers/cli.ts'
import { unpack } from './release.ts'
import { expectUpToDate } from './up-to-date.ts'

test.for(['jest-typescript', 'python', 'ruby', 'lua', 'rust', 'java', 'php'])(
  'a track that 0.2.0 adopted is up to date: %s',
  (target) => expectUpToDate(unpack('adopted', `adopted-${target}`)),
)

test('a track that 0.2.0 adopted with its own target is up to date', () =>
  expectUpToDate(unpack('adopted', 'suite-facts', 'adopted-suite-facts')))

// A later learner may write other modules, so only the outcome is compared.
test('a target with the suiteFacts of 0.2.0 still adopts', async () => {
  const track = unpack('adopted', 'suite-facts')
  const { exercises, problems } = await runJson(
    track,
    'trackgen adopt --all -u --no-library --offline',
  )
  expect(problems).toEqual([])
  expect(exercises).toMatchObject([
    { slug: 'coin-jar', status: 'adopted' },
    { slug: 'ticket-booth', status: 'adopted', kept: expect.arrayContaining(['never free']) },
  ])
  await expectUpToDate(track)
})

import { expect, test } from 'vitest'
import { runJson } from '../helpers/cli.ts'
import { lacksCommand } from '../helpers/needs.ts'
import { TARGETS, unpack } from './release.ts'

test.for([...TARGETS, 'own-target', 'template-data'])(
  'a track that 0.1.0 generated is up to date: %s',
  async (name, { skip }) => {
    skip(name === 'python' && lacksCommand('black'))
    const { exercises, problems } = await runJson(unpack('common', name), 'generate --all --check')
    expect(exercises.map(({ diff }) => diff ?? '').join('')).toBe('')
    expect(problems).toEqual([])
    expect(exercises.map(({ status }) => status)).toEqual(
      Array(name === 'vitest' ? 3 : 2).fill('unchanged'),
    )
  },
)

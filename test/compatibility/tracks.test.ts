import { test } from 'vitest'
import { lacksCommand } from '../helpers/needs.ts'
import { STYLE_1_TARGETS, unpack } from './release.ts'
import { expectUpToDate } from './up-to-date.ts'

test.for([...STYLE_1_TARGETS, 'own-target', 'template-data'])(
  'a track that 0.2.0 generated is up to date: %s',
  async (name, { skip }) => {
    skip(name === 'python' && lacksCommand('black'))
    await expectUpToDate(unpack('common', name), name === 'vitest' ? 3 : 2)
  },
)

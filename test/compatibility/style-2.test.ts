import { test } from 'vitest'
import { TARGETS, unpack } from './release.ts'
import { expectUpToDate } from './up-to-date.ts'

test.for(TARGETS)(
  'a track that 0.2.0 generated in style 2, with marks, is up to date: %s',
  (target) => expectUpToDate(unpack('style-2', `style-2-${target}`)),
)

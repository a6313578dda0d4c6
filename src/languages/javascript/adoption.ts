import { runtimePath } from '../shared/runtime.ts'
import type { Adoption } from '../../engine/adoption.ts'
import { keep } from './keep.ts'
import { readSuite } from './outline.ts'

export const adoption: Adoption = {
  probe: [process.execPath, '--max-old-space-size=1024', runtimePath('javascript', 'probe.js')],
  defaultError: 'Error',
  matchesPartOfMessage: true,
  readSuite,
  keep,
}

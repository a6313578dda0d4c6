import { packagePath } from '../../base/package.ts'
import type { Adoption } from '../adoption.ts'
import { keep } from './keep.ts'
import { readSuite } from './outline.ts'

export const adoption: Adoption = {
  probe: [
    process.execPath,
    '--max-old-space-size=1024',
    packagePath('runtime', 'javascript', 'probe.js'),
  ],
  defaultError: 'Error',
  matchesPartOfMessage: true,
  readSuite,
  keep,
}

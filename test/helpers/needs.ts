import fs from 'node:fs'
import path from 'node:path'
import { execaSync } from 'execa'
import { repository } from './cli.ts'

/** The folder that holds `problem-specifications/` and `tracks/`; see CONTRIBUTING.md. */
const testData = path.resolve(repository, process.env.TRACKGEN_TEST_DATA ?? '../shared')

export const upstreamDir = path.join(testData, 'problem-specifications')
export const tracksDir = path.join(testData, 'tracks')

/** For `describe.skipIf`. Under `.ci/run`, which provides everything, a missing thing fails. */
function lacks(what: string, isThere: boolean) {
  if (!isThere && process.env.TRACKGEN_NO_SKIPS) throw new Error(`This test needs ${what}.`)
  return !isThere
}

export const lacksUpstream = () => lacks(upstreamDir, fs.existsSync(upstreamDir))
export const lacksTracks = () => lacks(tracksDir, fs.existsSync(tracksDir))

export function lacksCommand(command: string, args = ['--version']) {
  return lacks(command, !execaSync(command, args, { reject: false }).failed)
}

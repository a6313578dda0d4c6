// Runs in each test file's process, before the file.
import fs from 'node:fs'
import process from 'node:process'
import { beforeEach, expect } from 'vitest'
import { it, jest, test, xdescribe, xit, xtest } from './jest-globals.js'

Object.assign(globalThis, { it, jest, test, xdescribe, xit, xtest })

// A process in an endless loop cannot report, so it writes its id and each test's name beforehand.
const note = fs.openSync(`${expect.getState().testPath}.running`, 'w')
fs.writeSync(note, `${process.pid}\n`)
beforeEach(({ task }) => {
  fs.writeSync(note, `${JSON.stringify(task.name)}\n`)
})

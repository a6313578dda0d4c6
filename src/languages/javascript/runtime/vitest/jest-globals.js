// Replaces @jest/globals, so that Jest suites run on Vitest without Jest being installed.
import * as vitest from 'vitest'

export { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from 'vitest'

/** In Jest, a test function with a parameter gets a `done` callback. */
function withDone(body) {
  if (typeof body !== 'function' || body.length === 0) return body
  return () =>
    new Promise((resolve, reject) => body((error) => (error ? reject(error) : resolve())))
}

export const test = new Proxy(vitest.test, {
  apply: (define, self, [title, body]) => define(title, withDone(body)),
})
export const it = test
export const xit = vitest.test.skip
export const xtest = vitest.test.skip
export const xdescribe = vitest.describe.skip
export const fit = vitest.test.only
export const fdescribe = vitest.describe.only

export const jest = { ...vitest.vi, setTimeout() {}, retryTimes() {} }

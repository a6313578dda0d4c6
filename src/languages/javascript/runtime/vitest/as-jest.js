// Changes Vitest where it differs from Jest, so that a Jest suite gets the same results.
import Module from 'node:module'
import { chai, expect } from 'vitest'
import * as globals from './jest-globals.js'

// Jest compares errors by their messages alone, in `toEqual` and in `toThrow`.
expect.addEqualityTesters([
  (a, b) => (a instanceof Error && b instanceof Error ? a.message === b.message : undefined),
])

// In Jest, `toThrow('')` matches every message. In Vitest, it matches only an empty message.
for (const name of ['toThrow', 'toThrowError']) {
  chai.Assertion.overwriteMethod(
    name,
    (original) =>
      function (expected) {
        return original.call(this, expected === '' ? undefined : expected)
      },
  )
}

// Vitest's aliases do not apply to `require`.
const load = Module._load
Module._load = (name, ...rest) => (name === '@jest/globals' ? globals : load(name, ...rest))

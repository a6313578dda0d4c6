// Gives Jest's verdict on a Jest suite, where Vitest's differs.
import Module from 'node:module'
import { chai, expect } from 'vitest'
import * as globals from './jest-globals.js'

// Jest compares errors by their messages alone, in `toEqual` and in `toThrow`.
expect.addEqualityTesters([
  (a, b) => (a instanceof Error && b instanceof Error ? a.message === b.message : undefined),
])

// To Jest the empty string is a part of every message; to Vitest it is the whole message.
for (const name of ['toThrow', 'toThrowError']) {
  chai.Assertion.overwriteMethod(
    name,
    (original) =>
      function (expected) {
        return original.call(this, expected === '' ? undefined : expected)
      },
  )
}

// An alias does not reach `require`.
const load = Module._load
Module._load = (name, ...rest) => (name === '@jest/globals' ? globals : load(name, ...rest))

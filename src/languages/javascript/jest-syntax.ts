import type { Syntax } from '../../engine/code/syntax.ts'
import { syntax } from './syntax.ts'

// The site un-skips tests by replacing "xit(", "xtest(" and "xdescribe(" anywhere in a suite, so
// "exit(" becomes "eit(". This syntax avoids writing such text.

const SKIP_WORD = /x(?:it|test|describe)$/

export const jestSyntax: Syntax = {
  ...syntax,
  string: (text, tools) =>
    syntax.string(text, tools).replace(/x(?=(?:it|test|describe)\()/g, '\\x78'),
  needsAlias: (name) => SKIP_WORD.test(name),
  call: (callee, ...rest) => syntax.call!(toIndexAccess(callee), ...rest),
  construct: (name, ...rest) => syntax.construct!(toIndexAccess(name), ...rest),
}

/** Rewrites `door.exit` as `door['exit']`. */
function toIndexAccess(callee: string): string {
  return SKIP_WORD.test(callee) ? callee.replace(/\.([\w$]+)$/, "['$1']") : callee
}

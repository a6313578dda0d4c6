import type { Problem } from '../../support/problem.ts'

/**
 * Every rule, with its severity. A rule is an error only if configlet also fails a track for it, or
 * the file is unusable. docs/lint.md describes each rule.
 */
export const RULES = {
  'required-file': 'error',
  'site-page': 'error',
  'unreadable-file': 'error',
  'invalid-json': 'error',
  'invalid-settings': 'error',
  'missing-folder': 'error',
  'unlisted-folder': 'error',
  'listed-file': 'error',
  'empty-file': 'error',
  'snippet-length': 'error',

  'track-config': 'error',
  'exercise-config': 'error',
  'concept-config': 'error',
  'concept-links': 'error',
  'approaches-config': 'error',
  'articles-config': 'error',

  'duplicate-slug': 'error',
  'duplicate-uuid': 'error',
  'hello-world': 'error',
  'foregone-exercise': 'error',
  'deprecated-exercise': 'error',
  'pattern-overlap': 'error',
  'teaches-nothing': 'error',
  'unknown-concept': 'error',
  'taught-twice': 'error',
  'untaught-prerequisite': 'error',
  'prerequisite-cycle': 'error',
  'first-exercise': 'error',
  'practice-unknown-concept': 'warning',
  'practice-untaught-prerequisite': 'warning',
  'practiced-too-often': 'warning',
  'duplicate-entry': 'warning',

  'invalid-tests-toml': 'error',
  'missing-tests-toml': 'warning',
  'unknown-case': 'warning',
  'replaced-case': 'warning',
  'invalid-pin': 'error',
  'unreadable-cases': 'warning',
  'repeated-case-uuid': 'warning',
  'orphaned-suite': 'warning',
  'optional-tests-flag': 'warning',

  'duplicate-key': 'warning',
  'misspelled-key': 'warning',
  'null-value': 'error',
  'json-encoding': 'warning',
  'unknown-rule': 'warning',
  'unknown-exercise': 'warning',
  'author-is-contributor': 'warning',
  'repeated-name': 'warning',
  'file-in-two-lists': 'warning',
  'forked-from': 'warning',
  'usual-file': 'warning',

  'heading-level': 'warning',
  'hint-heading': 'warning',
  'template-placeholder': 'warning',
  'unreadable-page': 'warning',
} as const satisfies Record<string, Problem['severity']>

export type RuleName = keyof typeof RULES

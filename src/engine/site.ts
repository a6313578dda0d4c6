/** How Exercism's site runs a track's suites, where that differs from the plain framework. */
export interface Site {
  /** The seconds after which the site stops a whole suite. Default: 20. */
  suiteSeconds?: number
  /** The seconds after which it stops a test that has no limit of its own. */
  testSeconds?: number
  /** Whether the code of a hand-written test, or the text of its suite, sets a limit. */
  hasOwnLimit?(test: string, suite: string): boolean
  /** What goes wrong there if a test is reported as skipped. Default: nothing. */
  skippedFault?: string
  /** The key under `custom` in `.meta/config.json` that allows a stub not to compile. */
  brokenStubKey?: string
  /** The key that must be true under `custom`, where there is one, if a test stays skipped. */
  optionalKey?: string
  /** Matches a line that the site's un-skipping changes, though it is no skip. Not global. */
  corrupts?: RegExp
  /** The site looks a test's code up by its groups and title, so no two may share them. */
  findsCodeByTitle?: boolean
  /** Makes the optional tests of an un-skipped suite run too. It keeps each line in its place. */
  enableOptional?(text: string): string
}

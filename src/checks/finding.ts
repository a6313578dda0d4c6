/** A problem that a check found in a new test. Both texts are complete sentences. */
export interface NewTestFinding {
  /** What is wrong with the test. */
  message: string
  /** What to do about it. */
  hint: string
}

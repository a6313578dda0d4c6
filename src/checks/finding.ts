/** A reason not to trust a new test. Both texts are whole sentences. */
export interface Finding {
  /** What is wrong with the test. */
  message: string
  /** What to do about it. */
  hint: string
}

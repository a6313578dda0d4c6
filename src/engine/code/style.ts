// What each value of the `style` setting means. The rest of the code, and the built-in templates,
// ask for one of these options and never compare style numbers.

/** The style that `init` gives to a track that has no generated suite yet. */
export const NEWEST_STYLE = 2

/**
 * The first style that has each option. Existing suites must keep their bytes, so a change to the
 * generated code needs a new option here, in a new style.
 */
const FIRST_STYLE = {
  /** Support code comes after the last test instead of before the first. */
  supportCodeLast: 2,
  /** Support code is left out where the suite's data cannot need it. */
  minimalSupportCode: 2,
  /** A long value that several tests use becomes a function. */
  sharedValues: 2,
  /** A long result or error message gets a variable, so that the last assertion fits on a line. */
  shortAssertions: 2,
  /** Visible combining marks and emoji sequences are not escaped. */
  readableUnicode: 2,
  /** Test names follow the syntax's `nameRules`. */
  shortTestNames: 2,
  /** Repeated titles are numbered, if the site finds a test's code by its title. */
  uniqueTitles: 2,
  /** A long list of small numbers has several items on each line. */
  packedNumberLists: 2,
  /** Only a grid that is a picture gets the comment that stops a formatter from joining its rows. */
  rowCommentOnlyOnPictures: 2,
  /** A simple assertion of the test framework is preferred to a general helper. */
  simpleAssertions: 2,
  /** An expected error message must match the whole message, unless the generator says otherwise. */
  wholeErrorMessages: 2,
}

export type StyleOptions = Record<keyof typeof FIRST_STYLE, boolean>

export function styleOptionsOf(style: number): StyleOptions {
  const entries = Object.entries(FIRST_STYLE).map(([option, first]) => [option, style >= first])
  return Object.fromEntries(entries) as StyleOptions
}

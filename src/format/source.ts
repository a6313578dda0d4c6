/** Text to format, and the path that it is meant for, which decides its language and options. */
export interface Source {
  path: string
  text: string
}

export interface Rejection {
  message: string
  /** The line of the source, if the formatter gave one. */
  line?: number
}

export type Formatted = { text: string } | { rejection: Rejection }

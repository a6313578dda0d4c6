/** Something that a command leaves for the maintainer to do. */
export interface Gap {
  file?: string
  todo: string
}

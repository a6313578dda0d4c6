// Far above real use: upstream's largest file has 32 KB, and its deepest has 10 levels.

export const MAX_FILE_BYTES = 8 * 1024 * 1024
export const TOO_LARGE = `larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`

/** Levels of lists and objects, or of lists and tables. The file's outermost is the first. */
export const MAX_DEPTH = 64
export const TOO_DEEP = `it is nested deeper than the limit of ${MAX_DEPTH}`

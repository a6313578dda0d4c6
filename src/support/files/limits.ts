// These limits are far above real use. Upstream's largest file has 32 KB, and its most deeply
// nested file has 10 levels.

export const MAX_FILE_BYTES = 8 * 1024 * 1024
export const TOO_LARGE = `larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`

/** The deepest allowed nesting of lists, objects and tables. The outermost value is level 1. */
export const MAX_DEPTH = 64
export const TOO_DEEP = `it is nested deeper than the limit of ${MAX_DEPTH}`

// Helpers for the suite's template.

/** The standard types that literals are built with, by their modules. */
const MODULES = {
  collections: ['BTreeMap', 'BTreeSet', 'HashMap', 'HashSet', 'LinkedList', 'VecDeque'],
  rc: ['Rc'],
  sync: ['Arc'],
}

/** Each of those types, with the `path` to import it by. */
export const standardTypes = Object.entries(MODULES).flatMap(([module, names]) =>
  names.map((name) => ({ name, path: `std::${module}::${name}` })),
)

/**
 * Whether hand-written text imports a name, or a whole crate with `*`. Rust refuses a duplicate
 * import.
 */
export function hasImport(text: string, name: string): boolean {
  return new RegExp(`^\\s*use [^;]*\\b${name.replace('*', '\\*')}(?!\\w)`, 'm').test(text)
}

/** Whether the code has a number such as 3.14, which Clippy refuses as an imprecise constant. */
export function hasNearConstant(code: unknown): boolean {
  const { E, LN2, LN10, LOG2E, LOG10E, PI, SQRT2, SQRT1_2 } = Math
  const timesPi = [2, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 6, 1 / 8].map((factor) => PI * factor)
  const overPi = [1 / PI, 2 / PI, 2 / Math.sqrt(PI)]
  const logarithms = [LN2, LN10, LOG2E, LOG10E, Math.log2(10), Math.log10(2)]
  const constants = [E, SQRT2, SQRT1_2, ...timesPi, ...overPi, ...logarithms]
  const numbers =
    String(code)
      .replace(/"(?:[^"\\]|\\.)*"/g, '')
      .match(/\b\d\.\d{2,}\b/g) ?? []
  return numbers.some((text) =>
    constants.some(
      (constant) => String(constant).startsWith(text) || constant.toFixed(text.length - 2) === text,
    ),
  )
}

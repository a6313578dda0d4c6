// Works out a suite's imports from the names in its code. Checkstyle refuses an unused import.
import { lineEndOf } from '../../support/files/text.ts'
import { maskLiterals } from './layout.ts'

const CLASSES = {
  'java.io': 'IOException',
  'java.math': 'BigDecimal BigInteger',
  'java.time': 'DayOfWeek Duration Instant LocalDate LocalDateTime Month',
  'java.util': `ArrayDeque ArrayList Arrays Collection Collections Comparator Deque HashMap HashSet
    LinkedHashMap List Map NoSuchElementException Objects Optional OptionalDouble OptionalInt
    OptionalLong Set SortedMap SortedSet TreeMap TreeSet`,
  'java.util.concurrent': 'TimeUnit',
  'java.util.function': `BiConsumer BiFunction BinaryOperator BiPredicate Consumer Function
    Predicate Supplier UnaryOperator`,
  'java.util.regex': 'Pattern',
  'java.util.stream': 'Collectors IntStream Stream',
  'org.junit.jupiter.api': 'AfterEach BeforeEach Disabled DisplayName Test Timeout',
  'org.junit.jupiter.api.condition': 'EnabledIfEnvironmentVariable',
  'static org.assertj.core.api.Assertions':
    'assertThat assertThatExceptionOfType assertThatThrownBy offset within',
}

/** The import of each name that a suite may use without declaring it. */
export const KNOWN_IMPORTS = new Map(
  Object.entries(CLASSES).flatMap(([owner, names]) =>
    names.split(/\s+/).map((name) => [name, `import ${owner}.${name};`]),
  ),
)

const IMPORT_LINE = /^import .*;/gm

export const importsIn = (code: string): string[] => maskLiterals(code).match(IMPORT_LINE) ?? []

export const importedName = (line: string): string => /([\w$*]+)\s*;$/.exec(line)?.[1] ?? ''

/** Whether the code uses what an import line imports. `code` must not contain the imports. */
function isUsed(line: string, code: string): boolean {
  const name = importedName(line)
  if (name === '*') return true
  const next = KNOWN_IMPORTS.has(name) && /^[a-z]/.test(name) ? '\\s*\\(' : '\\b'
  return new RegExp(`(?<![\\w.])${name.replaceAll('$', '\\$')}${next}`).test(code)
}

/** The code without its imports, literals and comments. */
const maskWithoutImports = (code: string): string => maskLiterals(code).replace(IMPORT_LINE, '')

/**
 * The import lines that the code needs, chosen from `KNOWN_IMPORTS` and `offered`. `present` lists
 * the imports that the file already has. `declared` lists the solution's classes, which an import
 * would hide.
 */
export function missingImports(
  code: string,
  {
    present = [],
    offered = [],
    declared = [],
  }: Partial<Record<'present' | 'offered' | 'declared', readonly string[]>>,
): string[] {
  const text = maskWithoutImports(code)
  const candidates = new Map([
    ...KNOWN_IMPORTS,
    ...offered.map((line) => [importedName(line), line] as const),
  ])
  const own = [...text.matchAll(/\b(?:class|record|enum|interface) (\w+)/g)].map(([, name]) => name)
  const taken = [...declared, ...own, ...present.map(importedName)]
  const isCovered = (line: string): boolean =>
    importedName(line) === '*'
      ? present.includes(line)
      : taken.includes(importedName(line)) || present.includes(line.replace(/\w+;$/, '*;'))
  return [...new Set([...candidates.values(), ...offered])]
    .filter((line) => !isCovered(line) && isUsed(line, text))
    .sort((a, b) => rankOf(a) - rankOf(b) || (a.slice(0, -1) < b.slice(0, -1) ? -1 : 1))
}

/** Replaces the name of each class that these lines would import with its fully qualified name. */
export function qualified(code: string, imports: readonly string[]): string {
  const fullNames = new Map(
    imports.map((line) => [importedName(line), line.slice('import '.length, -1)]),
  )
  if (fullNames.size === 0) return code
  const mask = maskLiterals(code)
  return code.replace(/(?<![\w.])\w+/g, (word, offset: number) =>
    mask.startsWith(word, offset) ? (fullNames.get(word) ?? word) : word,
  )
}

/** Orders imports as editors do: libraries, then the JDK, then static members. */
function rankOf(line: string): number {
  return line.startsWith('import static ') ? 2 : Number(line.startsWith('import java.'))
}

/** Joins import lines, with an empty line after each group. */
export function importBlock(lines: readonly string[]): string {
  return lines
    .map((line, index) => {
      const next = lines[index + 1]
      return `${line}\n${next === undefined || rankOf(next) !== rankOf(line) ? '\n' : ''}`
    })
    .join('')
}

/** Removes a suite's unused imports, and adds the missing ones that are in `KNOWN_IMPORTS`. */
export function tidyImports(suite: string): string {
  const [present, code] = [importsIn(suite), maskWithoutImports(suite)]
  const missing = missingImports(suite, { present })
  let text = suite
  for (const line of missing) {
    const sameGroup = importsIn(text).filter((other) => rankOf(other) === rankOf(line))
    const next = sameGroup.find((other) => other > line)
    const last = sameGroup.at(-1) ?? importsIn(text).at(-1)
    const end = lineEndOf(text)
    if (next !== undefined) text = text.replace(next, () => line + end + next)
    else if (last !== undefined) text = text.replace(last, () => last + end + line)
    else text = line + end + text
  }
  for (const line of present.filter((other) => !isUsed(other, code)))
    text = text.replace(new RegExp(`^${line.replace(/[.$]/g, '\\$&')}\\r?\\n`, 'm'), '')
  return text
}

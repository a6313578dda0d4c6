// Which exceptions are checked, and where a suite imports them from.
import type { Declaration, Signature, Signatures } from '../../engine/types/model.ts'
import { importedName } from './imports.ts'
import { LIBRARY_NAMES } from './naming.ts'

/** A class, as `types/reader.ts` reads it. */
export interface JavaClass extends Declaration {
  superclass?: string
  /** The import lines of its file. */
  imports?: string[]
}

/** The JDK's common exceptions, by their nearest ancestor in this table and then by package. */
const BY_ANCESTOR: Record<string, Record<string, string>> = {
  Throwable: { 'java.lang': 'Exception Error' },
  Exception: {
    'java.io': 'IOException',
    'java.lang': `ClassNotFoundException CloneNotSupportedException IllegalAccessException
      InstantiationException InterruptedException NoSuchFieldException NoSuchMethodException
      ReflectiveOperationException RuntimeException`,
    'java.net': 'URISyntaxException',
    'java.security': 'GeneralSecurityException NoSuchAlgorithmException',
    'java.sql': 'SQLException',
    'java.text': 'ParseException',
    'java.util.concurrent': 'BrokenBarrierException ExecutionException TimeoutException',
    'java.util.zip': 'DataFormatException',
  },
  IOException: {
    'java.io': 'EOFException FileNotFoundException UnsupportedEncodingException',
    'java.net': 'MalformedURLException',
    'java.nio.charset': 'CharacterCodingException',
    'java.nio.file': 'AccessDeniedException FileAlreadyExistsException NoSuchFileException',
  },
  RuntimeException: {
    'java.io': 'UncheckedIOException',
    'java.lang': 'ClassCastException NegativeArraySizeException StringIndexOutOfBoundsException',
    'java.nio': 'BufferOverflowException BufferUnderflowException',
    'java.time': 'DateTimeException',
    'java.time.format': 'DateTimeParseException',
    'java.util': 'ConcurrentModificationException EmptyStackException InputMismatchException',
  },
}

export const JDK_EXCEPTIONS = new Map<string, { home: string; ancestor?: string }>([
  ['Throwable', { home: 'java.lang' }],
  ...Object.entries(BY_ANCESTOR).flatMap(([ancestor, packages]) =>
    Object.entries(packages).flatMap(([home, names]) =>
      names.split(/\s+/).map((name) => [name, { home, ancestor }] as const),
    ),
  ),
])

/** Wildcard imports that a solution has for ordinary classes, and not for an exception. */
const COMMON_WILDCARD = /java\.(?:math|time|util(?:\.(?:function|regex|stream))?)\.\*/

export const simpleName = (name: string): string => name.replace(/^.*\./, '')

export const thrownBy = ({ errors = [] }: Signature): string[] =>
  errors.flatMap(({ type }) => type ?? [])

/**
 * The simple names of a class and of its known ancestors. If both the stub and the example solution
 * declare a class, the example solution's is used.
 */
export function lineageOf(name: string, types: readonly JavaClass[] = []): string[] {
  const lineage: string[] = []
  let next: string | undefined = simpleName(name)
  while (next !== undefined && !lineage.includes(next)) {
    lineage.push(next)
    const own = types.findLast((type) => type.name === next)
    next = own ? own.superclass && simpleName(own.superclass) : JDK_EXCEPTIONS.get(next)?.ancestor
  }
  return lineage
}

/** The JDK's checked exceptions among the errors that tests expect of a member. */
export function checkedExceptionsOf(member: Signature): string[] {
  return [...new Set(thrownBy(member))].sort().filter((name) => {
    const lineage = lineageOf(name)
    if (lineage.includes('RuntimeException') || lineage.includes('Error')) return false
    // Declaring an unchecked exception does no harm, so any other class with a package counts.
    return lineage.includes('Throwable') || /^[a-z]\w*\./.test(name)
  })
}

/**
 * The imports that a suite may need for exceptions: those in the solution's files, and the JDK's
 * for other names. Classes that a line in `taken` already imports are left out.
 */
export function exceptionImports({ types }: Signatures, taken: readonly string[] = []): string[] {
  const classes: readonly JavaClass[] = types
  const lines = classes
    .flatMap(({ imports = [] }) => imports)
    .filter((line) => /^import (?!java\.lang\.[A-Z*])[\w.*]+;$/.test(line))
  const known = [...lines.map(importedName), ...classes.map(({ name }) => name)]
  const thrown = classes.flatMap(({ imports, members }) =>
    imports ? members.flatMap(thrownBy) : [],
  )
  const isUnknown = (name: string): boolean =>
    /^\w+$/.test(name) && !JDK_EXCEPTIONS.has(name) && ![...known, ...LIBRARY_NAMES].includes(name)
  const own = lines.filter((line) =>
    line.endsWith('*;')
      ? !COMMON_WILDCARD.test(line) && thrown.some(isUnknown)
      : /(?:Exception|Error);$/.test(line) || thrown.includes(importedName(line)),
  )
  const ofJdk = [...JDK_EXCEPTIONS].flatMap(([name, { home }]) => {
    // If the solution uses the name without an import, the class is in the solution's own package.
    const isOwn = thrown.includes(name) && !lines.includes(`import ${home}.*;`)
    return home === 'java.lang' || known.includes(name) || isOwn ? [] : `import ${home}.${name};`
  })
  const skipped = taken.map(importedName).filter((name) => name !== '*')
  return [...own, ...ofJdk].filter((line) => !skipped.includes(importedName(line)))
}

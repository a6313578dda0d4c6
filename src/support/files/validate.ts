import { TrackgenError, type Place } from '../problem.ts'
import { capitalize } from '../words.ts'
import { placeInJson, type JsonFile } from './json.ts'
import { findViolations, type Violation } from './schema.ts'
import { placeInToml, type TomlFile } from './toml.ts'

/** Returns a file's content as a `T`, or throws its first violation of the named schema. */
export function validateJson<T>(schema: string, file: JsonFile): T {
  const [violation] = findViolations(schema, file.value)
  if (violation) throw violationError(violation, placeInJson(file, violation.path, violation.part))
  return file.value as T
}

/** The same as `validateJson`, for TOML. */
export function validateToml<T>(schema: string, file: TomlFile): T {
  const [violation] = findViolations(schema, file.value)
  if (!violation) return file.value as T
  const { path, part } = violation
  // A top-level key that someone adds at the end of a file becomes part of the last table.
  const key = String(path.at(-1))
  const isMisplaced =
    part === 'key' &&
    path.length > 1 &&
    !findViolations(schema, { [key]: null }).some((other) => other.part === 'key')
  const hint = isMisplaced
    ? `This is a top-level key. Move it above the first [table] line.`
    : violation.hint
  throw violationError({ ...violation, hint }, placeInToml(file, path))
}

export function violationError(
  { cause, hint }: Violation,
  place: Place,
  prefix = '',
): TrackgenError {
  const message = capitalize(`${prefix}${cause}.`)
  return new TrackgenError(message, {
    ...place,
    hint: hint ?? 'Fix it, then run the command again.',
  })
}

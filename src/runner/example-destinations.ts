import path from 'node:path'
import type { ExerciseFiles } from '../track/exercise.ts'

type IsMatch = (example: string, solution: string) => boolean

/**
 * Maps each example file to the solution file that it replaces: the one with the same name, else
 * one with the same extension, else the one at the same index. Any other file goes next to the
 * solution.
 */
export function exampleDestinations({ example, solution }: ExerciseFiles): Map<string, string> {
  const sameExtension: IsMatch = (a, b) => path.extname(a) === path.extname(b)
  const samePosition: IsMatch = (a, b) => example.indexOf(a) === solution.indexOf(b)
  const rules: IsMatch[] = [
    (a, b) => path.basename(a) === path.basename(b),
    (a, b) => sameExtension(a, b) && samePosition(a, b),
    sameExtension,
    samePosition,
  ]
  const destinations = new Map<string, string>()
  const free = new Set(solution)
  for (const isMatch of rules) {
    for (const file of example.filter((item) => !destinations.has(item))) {
      const destination = [...free].find((other) => isMatch(file, other))
      if (destination !== undefined && free.delete(destination)) destinations.set(file, destination)
    }
  }
  const beside = (file: string): string => path.join(path.dirname(solution[0]), path.basename(file))
  return new Map(example.map((file) => [file, destinations.get(file) ?? beside(file)]))
}

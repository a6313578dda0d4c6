import { TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { GeneratorModule } from '../generator/load.ts'
import type { Test } from '../map/mapped-suite.ts'
import { copyCase } from '../map/reads.ts'
import { createNamer } from '../map/test-names.ts'
import type { Workspace } from './workspace.ts'

/** Applies the generator's `title` function. `cases` has the case of each test. */
export function retitle(
  tests: readonly Test[],
  cases: readonly Case[],
  { path, generator }: GeneratorModule,
  { loader, target }: Workspace,
): Test[] {
  if (!generator.title) return [...tests]
  const nameOf = createNamer([], target.syntax.testName)
  return tests.map((test, index) => {
    const item = cases[index]!
    try {
      const groups = [generator.title!(copyCase(item, false))].flat()
      if (groups.length === 0 || groups.some((part) => typeof part !== 'string' || !part.trim()))
        throw new TrackgenError(
          '"title" must return a non-empty string, or a list of non-empty strings.',
        )
      const place = { description: groups.pop()!, groups }
      return { ...test, ...place, name: nameOf({ ...item, ...place }).name }
    } catch (error) {
      const what = `The generator fails on the title of the case ${quote(fullDescription(item))}`
      throw loader.explain(error, path, what)
    }
  })
}

/** For a site that identifies tests by their titles: adds a number to each repeated title. */
export function numberRepeatedTitles(tests: readonly Test[]): Test[] {
  const taken = new Set<string>()
  return tests.map((test) => {
    // Linters reject test('test ...').
    const title = test.description.trim().replace(/^test (?=\S)/i, '')
    let description = title
    for (let number = 2; taken.has([...test.groups, description].join(' ')); number++)
      description = `${title} (${number})`
    taken.add([...test.groups, description].join(' '))
    return { ...test, description }
  })
}

import path from 'node:path'
import {
  toProblem,
  TrackgenError,
  warning,
  type Place,
  type Problem,
} from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'
import { applyEdits, type Edit } from '../../support/edit/text.ts'
import { placeAt, readText, withLineEnds, type TextFile } from '../../support/files/text.ts'
import { definitionsOf, toSection, type LinkDefinition } from './section.ts'
import { findPlaceholders } from './template.ts'

/** Maps the slug of each of a track's concepts to its name. */
export type ConceptNames = ReadonlyMap<string, string>

export interface RenderedIntroduction {
  /** With LF line ends; `undefined` if a placeholder could not be filled. */
  text: string | undefined
  problems: Problem[]
}

type DefinitionInFile = LinkDefinition & { file: string }

export function renderIntroduction(
  root: string,
  file: TextFile,
  names: ConceptNames,
): RenderedIntroduction {
  const template = withLineEnds(file.text, '\n')
  const edits: Edit[] = []
  const moved: DefinitionInFile[] = []
  const problems: Problem[] = []
  for (const { slug, hasHeading, ...span } of findPlaceholders(template)) {
    try {
      const place = placeAt({ ...file, text: template }, span.start)
      const concept = readConcept(root, slug, names, place)
      const { body, definitions } = toSection(withLineEnds(concept.text, '\n'))
      edits.push({ ...span, text: hasHeading ? body : `## ${names.get(slug)}\n\n${body}` })
      moved.push(...definitions.map((definition) => ({ ...definition, file: concept.path })))
    } catch (error) {
      problems.push(toProblem(error))
    }
  }
  if (problems.length > 0) return { text: undefined, problems }

  const links = [...new Set(moved.map(({ source }) => source))]
    // Without a blank line, the next definition would join a footnote's last paragraph.
    .map((source) => (/^ *\[\^.*\n/.test(source) ? `${source}\n` : source))
    .join('\n')
    .replace(/\n$/, '')
  const own = definitionsOf(template).map((definition) => ({ ...definition, file: file.path }))
  return {
    text: `${applyEdits(template, edits).trimEnd()}\n${links && `\n${links}\n`}`,
    problems: findClashes([...own, ...moved]),
  }
}

function readConcept(root: string, slug: string, names: ConceptNames, place: Place): TextFile {
  if (!names.has(slug)) {
    throw new TrackgenError(`The track has no concept ${quote(slug)}.`, {
      ...place,
      hint: didYouMean(slug, names.keys()) ?? 'Add it to "concepts" in the track\'s config.json.',
    })
  }
  const file = readText(path.join(root, 'concepts', slug, 'introduction.md'))
  if (file) return file
  throw new TrackgenError(`The concept ${quote(slug)} has no introduction.`, {
    ...place,
    hint: `Write concepts/${slug}/introduction.md.`,
  })
}

/** Markdown uses the first definition of a label, so links meant for a later one would be wrong. */
function findClashes(definitions: readonly DefinitionInFile[]): Problem[] {
  return definitions.flatMap(({ label, url, file, line }) => {
    const first = definitions.find((other) => other.label === label)!
    if (first.url === url || first.file === file) return []
    const message = `In this exercise's introduction, [${label}] is already defined as ${first.url}.`
    return warning(message, { file, line, column: 1, hint: 'Rename one of the two labels.' })
  })
}

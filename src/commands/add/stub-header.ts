// Reads the other exercises' stubs, and copies the comment that they have at the top.

import path from 'node:path'
import { exists } from '../../support/files/paths.ts'
import { readText, withLineEnds } from '../../support/files/text.ts'
import { unlessInvalid } from '../../support/problem.ts'
import { escapeRegExp } from '../../support/source-text.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { findBuiltIn } from '../../engine/render/built-in.ts'
import type { Target } from '../../engine/target.ts'
import { exerciseOf, filesOf, type Exercise } from '../../track/exercise.ts'
import { activeSlugs } from '../../track/siblings.ts'
import {
  commonTemplates,
  fillTemplate,
  slugForms,
  type NameForms,
} from '../../track/name-template.ts'

/** Another exercise's stub. */
export interface SiblingStub {
  names: NameForms
  text: string
}

const BLOCK_COMMENT = /\/\*[^]*?\*\/|=begin\b[^]*?\n=end|--\[\[[^]*?\]\]|"""[^]*?"""/

/** The stubs to imitate. There are none if the track overrides the stub template. */
export function readSiblingStubs({ track, target }: Workspace, { slug }: Exercise): SiblingStub[] {
  const overrides = findBuiltIn(`${target.stub}.eta`)?.names ?? []
  if (overrides.some((name) => exists(path.join(track.root, 'templates', name)))) return []
  return activeSlugs(track, slug).flatMap((other) => {
    const exercise = exerciseOf(track, other)
    const stub = unlessInvalid(() =>
      readText(filesOf(track, exercise, target.files ?? {}).solution[0]),
    )
    return stub ? { names: namesOf(exercise), text: withLineEnds(stub.text, '\n') } : []
  })
}

/**
 * The title comes first, because "Leap" in a comment is more likely the title than a class name.
 */
function namesOf({ slug, title }: Exercise): NameForms {
  return { title, ...slugForms(slug) }
}

/** Adds the comment that most of the stubs have at their top, with this exercise's names in it. */
export function withCommonHeader(
  text: string,
  stubs: readonly SiblingStub[],
  exercise: Exercise,
  target: Target,
): string {
  const isMost = ({ length }: readonly unknown[]): boolean =>
    length >= 2 && length > stubs.length / 2
  // A first line that most stubs share, such as a shebang, stays above the comment.
  const [firstLine] = /^.*\n*/.exec(text)!
  const opening = isMost(stubs.filter((stub) => stub.text.startsWith(firstLine))) ? firstLine : ''
  const headers = stubs.map(({ names, text: stub }) => ({
    names,
    texts: [stub.startsWith(opening) ? leadingComments(stub.slice(opening.length), target) : ''],
  }))
  const template = commonTemplates(headers, 2).find((parts) => parts.join('') !== '')
  if (!template) return text

  // Over the years, copies of a header come to differ in a few words or line breaks.
  const words = wordsIn(template.filter((_, index) => index % 2 === 0).join(' '))
  const similar = headers.filter(({ texts: [header] }) => {
    const present = new Set(wordsIn(header!))
    return words.filter((word) => present.has(word)).length > 0.75 * words.length
  })
  const header = fillTemplate(template, namesOf(exercise))
  if (!isMost(similar) || text.includes(header)) return text
  return `${opening}${header}\n\n${text.slice(opening.length)}`
}

/** The first paragraph of comments. Later paragraphs are about the exercise or the code below. */
function leadingComments(text: string, { comment }: Target): string {
  const line = `${escapeRegExp(comment)}.*`
  const comments = new RegExp(`^(?:(?:${BLOCK_COMMENT.source}|${line})[ \\t]*(?:\\n|$))+`)
  return comments.exec(text.replace(/^\n+/, ''))?.[0].trimEnd() ?? ''
}

function wordsIn(text: string): string[] {
  return text.match(/\p{L}+/gu) ?? []
}

import { quote } from '../../support/words.ts'
import { relativePath } from '../../support/files/paths.ts'
import { findRepeats, valuesOf, type JsonField, type TextField } from './field.ts'
import type { Findings } from './findings.ts'

/** Checks the entries in the track's config against each other. See syllabus.ts for concept use. */
export function checkEntries(findings: Findings, config: JsonField): void {
  const concept = config.get('exercises', 'concept')
  const practice = config.get('exercises', 'practice')
  const slugs = [...concept.pluck('slug'), ...practice.pluck('slug')]

  for (const [slug, first] of findRepeats(slugs)) {
    const message = `The exercise on line ${first.place().line} has the slug ${quote(slug.value)} too.`
    findings.add('duplicate-slug', slug.place(), message, 'Remove or rename one of the two.')
  }
  const implemented = valuesOf(slugs)
  for (const slug of config.get('exercises', 'foregone').texts()) {
    if (!implemented.has(slug.value)) continue
    const message = `${quote(slug.value)} is listed as foregone, but the track has that exercise.`
    findings.add('foregone-exercise', slug.place(), message, 'Remove it from "foregone".')
  }
  for (const entry of concept.items()) checkDeprecated(findings, entry, 'concepts')
  for (const entry of practice.items()) checkDeprecated(findings, entry, 'practices')
  checkHelloWorld(findings, practice)
  checkRepeatedEntries(findings, config.get('concepts'))
}

/** Checks for repeated slugs in a list of concepts, approaches or articles. */
export function checkRepeatedEntries(findings: Findings, entries: JsonField): void {
  for (const [slug, first] of findRepeats(entries.pluck('slug'))) {
    const message = `The entry on line ${first.place().line} has the slug ${quote(slug.value)} too.`
    findings.add('duplicate-entry', slug.place(), message, 'Remove or rename one of the two.')
  }
}

export function checkUuids(findings: Findings, root: string, uuids: readonly TextField[]): void {
  for (const [uuid, first] of findRepeats(uuids)) {
    const { file, line } = first.place()
    const message = `The UUID ${quote(uuid.value)} is also at ${relativePath(root, file)}:${line}.`
    const hint =
      'Give the newer entry a new UUID. You can create one with "node -p \'crypto.randomUUID()\'".'
    findings.add('duplicate-uuid', uuid.place(), message, hint)
  }
}

function checkDeprecated(findings: Findings, entry: JsonField, concepts: string): void {
  if (entry.get('status').value !== 'deprecated') return
  for (const key of [concepts, 'prerequisites']) {
    if (entry.get(key).items().length === 0) continue
    const message = `The exercise is deprecated, so its ${quote(key)} must be empty.`
    findings.add('deprecated-exercise', entry.get(key).place(), message, 'Change the list to [].')
  }
}

function checkHelloWorld(findings: Findings, practice: JsonField): void {
  if (!Array.isArray(practice.value)) return
  const entry = practice.items().find((item) => item.get('slug').value === 'hello-world')
  if (!entry) {
    const message = 'The track has no "hello-world", which every student starts with.'
    const hint = 'Run "trackgen add-practice-exercise hello-world".'
    return findings.add('hello-world', practice.place(), message, hint)
  }
  const status = entry.get('status')
  if (typeof status.value === 'string' && status.value !== 'active') {
    const message = `"hello-world" must be active, not ${quote(status.value)}.`
    findings.add('hello-world', status.place(), message, 'Remove its "status".')
  }
  const prerequisites = entry.get('prerequisites')
  if (prerequisites.items().length > 0) {
    const message = '"hello-world" must have no prerequisites.'
    findings.add('hello-world', prerequisites.place(), message, 'Change the list to [].')
  }
}

import { didYouMean } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'
import { valuesOf, type JsonField, type TextField } from './field.ts'
import type { Findings } from './findings.ts'
import type { RuleName } from './rules.ts'

const MAX_PRACTICES = 10

interface Syllabus {
  declared: Set<string>
  /** Maps each concept that students can learn to the exercise that teaches it. */
  taughtBy: Map<string, JsonField>
}

/** Checks which exercises teach, need and practise which concepts. */
export function checkSyllabus(findings: Findings, config: JsonField): void {
  const exercises = config.get('exercises', 'concept').items().filter(isVisible)
  const syllabus = {
    declared: valuesOf(config.get('concepts').pluck('slug')),
    taughtBy: mapConceptsToExercises(findings, exercises),
  }
  for (const exercise of exercises) checkConceptExercise(findings, exercise, syllabus)
  checkFirstExercise(findings, exercises)
  checkCycles(findings, exercises, syllabus)
  checkPractice(findings, config.get('exercises', 'practice').items().filter(isVisible), syllabus)
}

function isVisible(entry: JsonField): boolean {
  const { value } = entry.get('status')
  return value !== 'wip' && value !== 'deprecated'
}

function nameOf(entry: JsonField): string {
  const { value } = entry.get('slug')
  return typeof value === 'string' ? quote(value) : `the exercise on line ${entry.place().line}`
}

function mapConceptsToExercises(
  findings: Findings,
  exercises: readonly JsonField[],
): Syllabus['taughtBy'] {
  const taughtBy = new Map<string, JsonField>()
  for (const exercise of exercises) {
    for (const concept of exercise.get('concepts').texts()) {
      const source = taughtBy.get(concept.value) ?? exercise
      taughtBy.set(concept.value, source)
      if (source === exercise) continue
      const message = `${quote(concept.value)} is already taught by ${nameOf(source)}.`
      findings.add('taught-twice', concept.place(), message, 'Keep it in one of the two exercises.')
    }
  }
  return taughtBy
}

function checkConceptExercise(findings: Findings, exercise: JsonField, syllabus: Syllabus): void {
  const concepts = exercise.get('concepts')
  if (concepts.isEmptyList()) {
    const hint = 'List a concept, or set the exercise\'s "status" to "wip".'
    findings.add('teaches-nothing', concepts.place(), 'The exercise teaches no concept.', hint)
  }
  for (const concept of concepts.texts())
    checkDeclared(findings, 'unknown-concept', concept, syllabus)
  for (const concept of exercise.get('prerequisites').texts()) {
    if (!checkDeclared(findings, 'unknown-concept', concept, syllabus)) continue
    checkTaught(findings, 'untaught-prerequisite', concept, syllabus)
  }
}

function checkDeclared(
  findings: Findings,
  rule: RuleName,
  concept: TextField,
  { declared }: Syllabus,
): boolean {
  if (declared.has(concept.value)) return true
  const hint = didYouMean(concept.value, declared) ?? 'Add it to "concepts", or remove it here.'
  findings.add(rule, concept.place(), `The track has no concept ${quote(concept.value)}.`, hint)
  return false
}

function checkTaught(
  findings: Findings,
  rule: RuleName,
  concept: TextField,
  { taughtBy }: Syllabus,
): void {
  if (taughtBy.has(concept.value)) return
  const message = `No active or beta concept exercise teaches the prerequisite ${quote(concept.value)}.`
  findings.add(
    rule,
    concept.place(),
    message,
    'Remove the prerequisite until an exercise teaches it.',
  )
}

function checkFirstExercise(findings: Findings, exercises: readonly JsonField[]): void {
  const [first, ...others] = exercises.filter((exercise) =>
    exercise.get('prerequisites').isEmptyList(),
  )
  for (const exercise of others) {
    const message = `Only one concept exercise may have no prerequisites, and ${nameOf(first!)} has none.`
    const hint = 'Give one of the two a prerequisite.'
    findings.add('first-exercise', exercise.get('prerequisites').place(), message, hint)
  }
}

/** A depth-first walk, which reports each cycle once, at the prerequisite that closes it. */
function checkCycles(
  findings: Findings,
  exercises: readonly JsonField[],
  { taughtBy }: Syllabus,
): void {
  const seen = new Set<JsonField>()
  const visit = (exercise: JsonField, before: readonly JsonField[]): void => {
    if (seen.has(exercise)) return
    seen.add(exercise)
    const trail = [...before, exercise]
    for (const concept of exercise.get('prerequisites').texts()) {
      const source = taughtBy.get(concept.value)
      if (!source) continue
      if (!trail.includes(source)) {
        visit(source, trail)
        continue
      }
      const needs = trail.slice(trail.indexOf(source)).map(nameOf).join(', which needs ')
      const message =
        source === exercise
          ? `The exercise needs ${quote(concept.value)}, which it teaches itself.`
          : `The prerequisites form a cycle: ${nameOf(exercise)} needs ${needs}.`
      const hint = 'Remove a prerequisite, so that students can unlock the exercise.'
      findings.add('prerequisite-cycle', concept.place(), message, hint)
    }
  }
  for (const exercise of exercises) visit(exercise, [])
}

function checkPractice(
  findings: Findings,
  entries: readonly JsonField[],
  syllabus: Syllabus,
): void {
  for (const concept of entries.flatMap((entry) => entry.get('prerequisites').texts())) {
    if (!checkDeclared(findings, 'practice-unknown-concept', concept, syllabus)) continue
    checkTaught(findings, 'practice-untaught-prerequisite', concept, syllabus)
  }
  const practices = entries.flatMap((entry) => entry.get('practices').texts())
  for (const concept of practices) {
    checkDeclared(findings, 'practice-unknown-concept', concept, syllabus)
  }
  for (const slug of valuesOf(practices)) {
    const uses = practices.filter(({ value }) => value === slug)
    const excess = uses[MAX_PRACTICES]
    if (!excess) continue
    const message = `${uses.length} exercises practise ${quote(slug)}; the limit is ${MAX_PRACTICES}.`
    const hint = 'Keep the concept in "practices" only for the exercises that practise it best.'
    findings.add('practiced-too-often', excess.place(), message, hint)
  }
}

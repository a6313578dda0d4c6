import { didYouMean } from '../../support/suggest.ts'
import { quote } from '../../support/words.ts'
import { valuesOf, type Field, type TextField } from './field.ts'
import type { Findings } from './findings.ts'
import type { RuleName } from './rules.ts'

const MAX_PRACTICES = 10

interface Syllabus {
  declared: Set<string>
  /** Maps each concept that students can learn to the exercise that teaches it. */
  teachers: Map<string, Field>
}

/** Checks which exercises teach, need and practise which concepts. */
export function checkSyllabus(findings: Findings, config: Field): void {
  const lessons = config.get('exercises', 'concept').items().filter(isVisible)
  const syllabus = {
    declared: valuesOf(config.get('concepts').pluck('slug')),
    teachers: findTeachers(findings, lessons),
  }
  for (const lesson of lessons) checkLesson(findings, lesson, syllabus)
  checkStarts(findings, lessons)
  checkCycles(findings, lessons, syllabus)
  checkPractice(findings, config.get('exercises', 'practice').items().filter(isVisible), syllabus)
}

function isVisible(entry: Field): boolean {
  const { value } = entry.get('status')
  return value !== 'wip' && value !== 'deprecated'
}

function nameOf(entry: Field): string {
  const { value } = entry.get('slug')
  return typeof value === 'string' ? quote(value) : `the exercise on line ${entry.place().line}`
}

function findTeachers(findings: Findings, lessons: readonly Field[]): Syllabus['teachers'] {
  const teachers = new Map<string, Field>()
  for (const lesson of lessons) {
    for (const concept of lesson.get('concepts').texts()) {
      const teacher = teachers.get(concept.value) ?? lesson
      teachers.set(concept.value, teacher)
      if (teacher === lesson) continue
      const message = `${quote(concept.value)} is already taught by ${nameOf(teacher)}.`
      findings.add('taught-twice', concept.place(), message, 'Keep it in one of the two exercises.')
    }
  }
  return teachers
}

function checkLesson(findings: Findings, lesson: Field, syllabus: Syllabus): void {
  const concepts = lesson.get('concepts')
  if (concepts.isEmptyList()) {
    const hint = 'List a concept, or set the exercise\'s "status" to "wip".'
    findings.add('teaches-nothing', concepts.place(), 'The exercise teaches no concept.', hint)
  }
  for (const concept of concepts.texts())
    checkDeclared(findings, 'unknown-concept', concept, syllabus)
  for (const concept of lesson.get('prerequisites').texts()) {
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
  { teachers }: Syllabus,
): void {
  if (teachers.has(concept.value)) return
  const message = `No active or beta concept exercise teaches the prerequisite ${quote(concept.value)}.`
  findings.add(
    rule,
    concept.place(),
    message,
    'Remove the prerequisite until an exercise teaches it.',
  )
}

function checkStarts(findings: Findings, lessons: readonly Field[]): void {
  const [first, ...others] = lessons.filter((lesson) => lesson.get('prerequisites').isEmptyList())
  for (const lesson of others) {
    const message = `Only one concept exercise may have no prerequisites, and ${nameOf(first!)} has none.`
    const hint = 'Give one of the two a prerequisite.'
    findings.add('first-exercise', lesson.get('prerequisites').place(), message, hint)
  }
}

/** A depth-first walk, which reports each cycle once, at the prerequisite that closes it. */
function checkCycles(findings: Findings, lessons: readonly Field[], { teachers }: Syllabus): void {
  const seen = new Set<Field>()
  const visit = (lesson: Field, before: readonly Field[]): void => {
    if (seen.has(lesson)) return
    seen.add(lesson)
    const trail = [...before, lesson]
    for (const concept of lesson.get('prerequisites').texts()) {
      const teacher = teachers.get(concept.value)
      if (!teacher) continue
      if (!trail.includes(teacher)) {
        visit(teacher, trail)
        continue
      }
      const needs = trail.slice(trail.indexOf(teacher)).map(nameOf).join(', which needs ')
      const message =
        teacher === lesson
          ? `The exercise needs ${quote(concept.value)}, which it teaches itself.`
          : `The prerequisites form a cycle: ${nameOf(lesson)} needs ${needs}.`
      const hint = 'Remove a prerequisite, so that students can unlock the exercise.'
      findings.add('prerequisite-cycle', concept.place(), message, hint)
    }
  }
  for (const lesson of lessons) visit(lesson, [])
}

function checkPractice(findings: Findings, entries: readonly Field[], syllabus: Syllabus): void {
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

import type { Generator } from 'trackgen'

const start = 'school = new GradeSchool()'
const enrol = [start, 'for (pupil of pupils) school.add(pupil.name, pupil.grade)']

export default {
  call: { roster: [...enrol, 'school.roster()'], grade: [...enrol, 'school.grade(desiredGrade)'] },
  choose({ property, input, expected }) {
    const pupils = input.students.map(([name, grade]) => ({ name, grade }))
    if (property !== 'add') return { values: { pupils } }
    const last = 'assert school.add(pupil.name, pupil.grade) == pupil.isAdded'
    return {
      values: { pupils: pupils.map((pupil, index) => ({ ...pupil, isAdded: expected[index] })) },
      call: [start, `for (pupil of pupils) ${last}`],
    }
  },
  languages: {
    // In this language, the roster is an object with each grade's names.
    javascript: {
      test: ({ property, input }, { code, args, check }) =>
        property === 'roster'
          ? [
              'const school = new GradeSchool()',
              input.students.map((student) => code`school.add(${args(student)})`),
              check(code`Object.values(school.roster()).flat()`),
            ]
          : undefined,
      imports: ['GradeSchool'],
    },
  },
} satisfies Generator<{ students: [string, number][] }>

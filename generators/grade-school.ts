import type { Body, Code, Generator } from 'trackgen'

export default {
  imports: ['GradeSchool'],
  test({ property, input, expected }, { code, args, pick, check }) {
    const adds: Code[] = input.students.map(
      (student: unknown[]) => code`school.add(${args(student)})`,
    )
    const listing =
      'desiredGrade' in input
        ? code`school.grade(${input.desiredGrade})`
        : code`Object.values(school.roster()).flat()`
    const results = () => adds.map((add, index) => check(add, expected[index]))
    const contents = () => [adds, check(listing)]
    const steps = pick<() => Body>({ add: results, roster: contents, grade: contents }, property)
    return ['const school = new GradeSchool()', steps()]
  },
} satisfies Generator

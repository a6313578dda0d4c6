import { expect, test } from 'vitest'
import { addPracticeExercise, generate, init, verify } from '../../../src/index.ts'
import { pascal } from '../../../src/support/words.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksUpstream, upstreamDir } from '../../helpers/needs.ts'
import { lacksJava } from './support.ts'

/** A right solution, and a change that makes it wrong. */
const SOLUTIONS: Record<string, [right: string, part: string, wrong: string]> = {
  leap: [
    'class Leap { boolean isLeap(int y) { return y % 4 == 0 && (y % 100 != 0 || y % 400 == 0); } }',
    '400',
    '200',
  ],
  hamming: [
    `class Hamming {
      int compute(String a, String b) {
        if (a.length() != b.length()) throw new IllegalArgumentException("DNA strands must be of equal length.");
        return a.isEmpty() ? 0 : (a.charAt(0) == b.charAt(0) ? 0 : 1) + compute(a.substring(1), b.substring(1));
      }
    }`,
    'length."',
    'length..."',
  ],
  clock: [
    `record Clock(int at) {
      Clock(int hour, int minute) { this(Math.floorMod(hour * 60 + minute, 1440)); }
      public String toString() { return String.format("%02d:%02d", at / 60, at % 60); }
      Clock plus(int minutes) { return new Clock(0, at + minutes); }
      Clock minus(int minutes) { return plus(-minutes); }
    }`,
    '-minutes',
    'minutes',
  ],
}
const SLUGS = Object.keys(SOLUTIONS)

test.skipIf(lacksJava() || lacksUpstream())(
  'a new Java track passes right solutions, and fails wrong ones and its stubs',
  async () => {
    const track = new Folder()
    const options = { trackDir: track.root, probSpecsDir: upstreamDir }
    await init({ trackDir: track.root, target: 'java', github: true })
    for (const slug of SLUGS)
      expect((await addPracticeExercise({ ...options, slug })).problems).toEqual([])
    expect(track.read('.github/workflows/trackgen-check.yml')).toContain('junit5')
    expect(track.read('exercises/practice/leap/build.gradle')).toContain('useJUnitPlatform()')
    expect(track.read('exercises/practice/leap/src/main/java/Leap.java')).toContain(
      'boolean isLeap(int year) {',
    )

    const verdicts = async (solve: (solution: string[]) => string) => {
      for (const [slug, solution] of Object.entries(SOLUTIONS))
        track.write({
          [`exercises/practice/${slug}/.meta/src/reference/java/${pascal(slug)}.java`]:
            solve(solution),
        })
      return verify({ ...options, exercises: SLUGS })
    }
    const right = await verdicts(([code]) => code)
    expect(right.problems).toEqual([])
    expect(right.exercises).toMatchObject(SLUGS.map(() => ({ status: 'passed', passOnStub: [] })))
    expect((await generate({ ...options, all: true, check: true })).problems).toEqual([])

    const wrong = await verdicts(([code, part, other]) => code.replace(part, other))
    expect(wrong.exercises.map(({ status, fault }) => [status, fault])).toEqual(
      SLUGS.map(() => ['failed', undefined]),
    )
  },
)

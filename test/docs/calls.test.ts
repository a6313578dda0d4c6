import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { repository } from '../helpers/cli.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'

/** In Java the stub decides between a static and an instance method, and a field and a getter. */
const files = {
  'src/main/java/EggTimer.java': `
    class EggTimer { String timeLeft(int n) {} String doubleValue(int n) {} }
    class Timer { static Timer zero() {} String getMinutes() {} }`,
}

test.each(['python', 'ruby', 'lua', 'rust', 'java', 'php'])(
  'each pattern for %s in targets.md writes what the page shows',
  async (target) => {
    const page = fs.readFileSync(path.join(repository, 'docs/targets.md'), 'utf8')
    const table = page.split(new RegExp(`^## ${target}$`, 'im'))[1].split('##')[0]
    const rows = [...table.matchAll(/^\| `(.+?)` +\| `(.+?)` +\|$/gm)]
    expect(rows.length).toBeGreaterThan(3)
    const cases = rows.map((_, n) =>
      makeCase(n, { property: `row${n}`, input: { n: 3, atMinute: 3 }, expected: 'x' }),
    )
    const call = Object.fromEntries(rows.map(([, pattern], n) => [`row${n}`, pattern]))
    const generator = JSON.stringify({ call, ignore: ['n', 'atMinute'] })
    const track = makeTrack(
      { 'egg-timer': { cases, generator, files } },
      `target = "${target}"\nformatter = "none"\n`,
    )

    const { exercises, problems } = await generate({ trackDir: track.root, all: true })

    expect(problems).toEqual([])
    const suite = fs.readFileSync(exercises[0].file, 'utf8')
    // The call is a whole argument of its assertion.
    for (const [, , code] of rows)
      expect(suite).toMatch(new RegExp(`(?:\\(|, )${code.replace(/\W/g, '\\$&')}[,)\\n]`))
  },
)

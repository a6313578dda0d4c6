import fs from 'node:fs'
import { expect, it } from 'vitest'
import { addPracticeExercise } from '../../../src/commands/add/add.ts'
import { generate } from '../../../src/commands/generate/generate.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import { jobOf } from '../../languages/languages.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { saying, trackOf, verdictsOf } from './support.ts'

const UNFINISHED = /(?:todo!|throw new )[^]*?\);?$/gm

const LANGUAGES = {
  rust: { tool: 'cargo', times: (n) => `${n} * number`, exit: 'std::process::exit(0)' },
  java: { tool: 'javac', times: (n) => `return ${n} * number;`, exit: 'System.exit(0); return 0;' },
  php: { tool: 'phpunit', times: (n) => `return ${n} * $number;`, exit: 'exit(0);' },
}

const twice = [1, 2].map((n) => makeCase(n, { property: 'twice' }))
const SLUGS = ['stops', 'renamed', 'broken', 'lacking', 'marked']

for (const [target, { tool, times, exit }] of Object.entries(LANGUAGES)) {
  it.skipIf(lacksCommand(tool))(`verify passes only what the site would in ${target}`, async () => {
    const track = await trackOf({}, `target = "${target}"`)
    const { upstream } = makeUpstream({
      ...Object.fromEntries(SLUGS.map((slug) => [slug, twice])),
      lacking: [twice[0], makeCase(3, { property: 'thrice', expected: 9 })],
    })
    for (const slug of SLUGS)
      await addPracticeExercise({ trackDir: track.root, probSpecsDir: upstream.root, slug })
    const edit = (slug, role, change) => {
      const [file] = jobOf(track, slug).files[role]
      fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')))
    }
    for (const slug of SLUGS) {
      const bodies = [slug === 'stops' ? exit : times(2), times(3)]
      edit(slug, 'example', (text) => text.replace(UNFINISHED, () => bodies.shift()))
    }
    track.write({
      'generators/marked.ts': `export default { marks: [{ uuid: '${uuid(2)}', optional: true }] }`,
    })
    await generate({ trackDir: track.root, exercises: ['marked'] })
    edit('renamed', 'test', (text) => text.replace(/case_?2/i, 'other'))
    edit('broken', 'solution', (text) => `${text})\n`)
    edit('lacking', 'solution', (text) => text.replaceAll('thrice', 'other'))

    expect(await verdictsOf(track)).toMatchObject({
      stops: saying('failed', /^error: The (?:suite cannot run|example solution fails)/),
      renamed: saying('failed', /^error: 1 generated test did not run/),
      broken: saying('failed', /^error: The stub does not compile/),
      lacking: saying('passed', /^warning: The stub is missing "thrice"/),
      marked: { ...saying('passed', ''), passed: 1, optional: [{ status: 'passed' }] },
    })
  })
}

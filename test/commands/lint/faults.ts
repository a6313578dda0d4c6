import type { RuleName } from '../../../src/index.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import {
  all,
  drill,
  exerciseFolder,
  KETTLE,
  LEAP,
  lesson,
  remove,
  replace,
  set,
  write,
  type Change,
} from './valid-track.ts'

/**
 * One way to break the valid track. The finding stands in `file`, where `at` last occurs, or
 * without `at` at its start. `says` is part of the message or the hint.
 */
export type Fault = [rule: RuleName, says: string, change: Change, file: string, at?: string]

const TRACK = 'config.json'
const PRACTICE = `${LEAP}/.meta/config.json`
const CONCEPT = `${KETTLE}/.meta/config.json`
const TESTS = `${LEAP}/.meta/tests.toml`
const APPROACHES = `${LEAP}/.approaches/config.json`
const ARTICLES = `${LEAP}/.articles/config.json`
const ABOUT = 'concepts/basics/about.md'
const LATIN_1 = Buffer.from('é', 'latin1')

const setting =
  (file: string) =>
  (rule: RuleName, says: string, values: Record<string, unknown>, at?: string): Fault => [
    rule,
    says,
    set(file, values),
    file,
    at,
  ]
const [track, practice, concept, approaches] = [TRACK, PRACTICE, CONCEPT, APPROACHES].map(setting)
const writing = (
  rule: RuleName,
  says: string,
  file: string,
  content: string | Buffer,
  at?: string,
): Fault => [rule, says, write(file, content), file, at]
const removing = (rule: RuleName, file: string): Fault => [rule, 'is missing', remove(file), file]

const elevenDrills: Change = (folder) => {
  for (let n = 2; n < 12; n++) {
    folder.write(exerciseFolder('practice', `drill-${n}`))
    const entry = { ...drill(30 + n, `drill-${n}`, ['basics']), prerequisites: [] }
    set(TRACK, { [`exercises.practice.${n}`]: entry })(folder)
  }
}

// prettier-ignore
export const faults: Fault[] = [
  ...[TRACK, 'exercises/shared/.docs/help.md', PRACTICE, `${LEAP}/.docs/instructions.md`, `${KETTLE}/.docs/hints.md`,
    'concepts/loops/links.json', 'concepts/loops/.meta/config.json', APPROACHES, `${LEAP}/.approaches/introduction.md`,
    `${LEAP}/.approaches/chain/snippet.txt`, `${LEAP}/.articles/speed/content.md`].map((file) => removing('required-file', file)),
  removing('site-page', 'docs/SNIPPET.txt'),
  writing('unreadable-file', 'Save it as UTF-8', PRACTICE, LATIN_1),
  ['invalid-json', 'trailing comma', replace(PRACTICE, 'blurb."', 'blurb.",'), PRACTICE, ','],
  ['invalid-json', 'comments', replace(TRACK, '"active"', '// no\n"active"'), TRACK, '// no'],
  writing('invalid-json', 'the file is empty', ARTICLES, ''),
  writing('invalid-settings', 'Invalid TOML', 'trackgen.toml', 'target = lua', 'lua'),
  writing('invalid-settings', 'Did you mean "off"?', 'trackgen.toml', '[lint]\nof = []', 'of'),
  ['missing-folder', '"practice/leap"', remove(LEAP), TRACK, '"leap",\n        "name"'],
  ['missing-folder', '"concepts/macros"', remove('concepts/macros'), TRACK, '"macros",'],
  ['missing-folder', '".approaches/chain"', remove(`${LEAP}/.approaches/chain`), APPROACHES, '"chain"'],
  ['unlisted-folder', '"exercises.practice"', (folder) => folder.write(exerciseFolder('practice', 'bob')), 'exercises/practice/bob'],
  ['usual-file', 'have: build.x.', all(
    set(TRACK, { 'exercises.practice.2': drill(8, 'bob', []), 'exercises.practice.3': drill(9, 'etl', []) }),
    (folder) => folder.write({ ...exerciseFolder('practice', 'bob'), ...exerciseFolder('practice', 'etl') }),
    ...['bob', 'etl', 'hello-world'].map((slug) => write(`exercises/practice/${slug}/build.x`, '')),
  ), LEAP],
  ['unlisted-folder', '"articles"', set(ARTICLES, { articles: undefined }), `${LEAP}/.articles/speed`],
  ['listed-file', '"test.x"', remove(`${LEAP}/test.x`), PRACTICE, '"test.x"'],
  concept('listed-file', '".meta"', { 'files.exemplar': ['.meta'] }, '".meta"'),
  writing('empty-file', 'is empty', `${LEAP}/.approaches/chain/content.md`, '\n'),
  writing('snippet-length', '9 lines', `${LEAP}/.approaches/chain/snippet.txt`, `${'a\n'.repeat(8)}b\n`, 'b'),
  writing('snippet-length', '9 lines', `${LEAP}/.articles/speed/snippet.md`, `~~~\n${'a\n'.repeat(8)}b\n~~~`, 'b'),

  track('track-config', 'Add "blurb". A short description', { blurb: undefined }),
  track('track-config', 'must be 3, not 2', { version: 2 }, '2,\n  "online_editor"'),
  track('track-config', 'at most 400 characters, not 401', { blurb: 'x'.repeat(401) }, '"xx'),
  track('track-config', 'not blank', { language: ' ' }, '" "'),
  track('track-config', 'at most 10, not 11', { 'exercises.practice.1.difficulty': 11 }, '11\n'),
  track('track-config', 'version 4 UUID', { 'concepts.0.uuid': 'ABC' }, '"ABC"'),
  track('track-config', 'Did you mean "beta"?', { 'exercises.practice.1.status': 'betta' }, '"betta"'),
  track('track-config', 'Did you mean "typing/static"?', { tags: ['typing/statik'] }, '"typing/statik"'),
  track('track-config', 'Use one of community,', { 'key_features.0.icon': 'teapot' }, '"teapot"'),
  track('track-config', 'at least 6 items', { 'key_features.length': 5 }, '[\n    {\n      "title"'),
  track('track-config', '"test_runner" is missing', { test_runner: undefined }),
  track('track-config', 'at most 20', { 'test_runner.average_run_time': 21 }, '21'),
  track('track-config', 'no placeholder but', { 'files.solution': ['%{slug}.x'] }, '"%{slug}'),
  ['track-config', 'whole number, not 2.0', replace(TRACK, '"indent_size": 2', '$&.0'), TRACK, '2.0'],
  practice('exercise-config', 'not list "bo" twice', { contributors: ['bo', 'bo'] }, '"bo"'),
  practice('exercise-config', 'a URL', { source_url: 'example.com' }, '"example.com"'),
  practice('exercise-config', 'not be empty', { 'files.editor': [] }, '[]'),
  practice('exercise-config', 'not null', { blurb: null }, 'null'),
  concept('exercise-config', '"authors" is missing', { authors: undefined }),
  writing('exercise-config', 'must be an object', PRACTICE, '[]'),
  setting('concepts/loops/.meta/config.json')('concept-config', 'not be empty', { authors: [] }, '[]'),
  setting('concepts/loops/links.json')('concept-links', '"url" is missing', { '0.url': undefined }, '{'),
  approaches('approaches-config', 'a category', { 'approaches.0.tags.any': ['logic'] }, '"logic"'),
  approaches('approaches-config', '"all" is missing', { 'approaches.0.tags': {} }, '{}'),
  setting(ARTICLES)('articles-config', 'at most 280', { 'articles.0.blurb': 'x'.repeat(281) }, '"xx'),

  track('duplicate-slug', 'the slug "leap" too', { 'exercises.practice.2': { ...drill(6, 'leap', []), name: 'Again' } }, '"leap"'),
  track('duplicate-uuid', 'also at config.json:', { 'concepts.0.uuid': uuid(1) }, `"${uuid(1)}"`),
  approaches('duplicate-uuid', 'also at config.json:', { 'approaches.0.uuid': uuid(5) }, `"${uuid(5)}"`),
  ['hello-world', 'has no "hello-world"', all(remove('exercises/practice/hello-world'), set(TRACK, { 'exercises.practice': [drill(5, 'leap', [])] })), TRACK, '[\n      {\n        "slug": "leap"'],
  track('hello-world', 'must be active', { 'exercises.practice.0.status': 'beta' }, '"beta"'),
  track('hello-world', 'no prerequisites', { 'exercises.practice.0.prerequisites': ['strings', 'loops'] }, '[\n          "strings",'),
  track('foregone-exercise', '"leap" is listed as foregone', { 'exercises.foregone': ['leap'] }, '"leap"'),
  track('deprecated-exercise', '"practices" must be empty', { 'exercises.practice.1.status': 'deprecated', 'exercises.practice.1.prerequisites': [] }, '[\n          "basics"'),
  track('pattern-overlap', '"files.solution" and "files.test"', { 'files.test': ['%{snake_slug}.x'] }, '"%{snake_slug}.x"'),
  track('teaches-nothing', 'no concept', { 'exercises.concept.2.concepts': [] }, '[],\n        "prerequisites": [\n'),
  track('unknown-concept', 'Did you mean "strings"?', { 'exercises.concept.2.concepts': ['string'] }, '"string"'),
  track('unknown-concept', '"tea"', { 'exercises.concept.2.prerequisites': ['tea'] }, '"tea"'),
  track('taught-twice', 'taught by "kettle"', { 'exercises.concept.2.concepts': ['basics', 'strings'] }, '"basics",\n          "strings"'),
  track('untaught-prerequisite', '"macros"', { 'exercises.concept.2.prerequisites': ['macros'] }, '"macros"\n        ]'),
  track('untaught-prerequisite', '"loops"', { 'exercises.concept.1.status': 'wip' }, '"loops"\n        ]'),
  track('prerequisite-cycle', '"stirring" needs "kettle", which needs "labels", which needs "stirring"', { 'exercises.concept.0.prerequisites': ['strings'] }, '"basics"\n        ]\n      },\n      {\n        "slug": "labels"'),
  track('prerequisite-cycle', 'teaches itself', { 'exercises.concept.2.prerequisites': ['strings'] }, '"strings"\n        ]'),
  track('first-exercise', '"kettle" has none', { 'exercises.concept.2': lesson(3, 'labels', ['strings'], []) }, '[]\n      }\n    ]'),
  track('practice-unknown-concept', '"tea"', { 'exercises.practice.1.practices': ['tea'] }, '"tea"'),
  track('practice-untaught-prerequisite', '"macros"', { 'exercises.practice.1.prerequisites': ['macros'] }, '"macros"\n        ]'),
  ['practiced-too-often', '11 exercises', elevenDrills, TRACK, '"basics"\n        ]'],
  track('duplicate-entry', '"loops" too', { 'concepts.4': { uuid: uuid(14), slug: 'loops', name: 'Again' } }, '"loops"'),

  writing('invalid-tests-toml', 'Invalid TOML', TESTS, `[${uuid(103)}]\ndescription = no quotes\n`, 'no quotes'),
  writing('invalid-tests-toml', 'true or false', TESTS, `[${uuid(103)}]\ninclude = "no"\n`, 'include'),
  ['missing-tests-toml', 'sync -u', remove(TESTS), TESTS],
  ['missing-tests-toml', 'sync -u', write('generators/hello-world.ts', ''), 'exercises/practice/hello-world/.meta/tests.toml'],
  writing('unknown-case', uuid(999), TESTS, `[${uuid(103)}]\n[${uuid(999)}]\n`, '['),
  writing('replaced-case', `replacement ${uuid(103)}`, TESTS, `[${uuid(103)}]\n[${uuid(102)}]\n`, '['),
  writing('replaced-case', `${uuid(101)} and its replacement`, TESTS, `[${uuid(103)}]\n[${uuid(101)}]\n`, '['),
  writing('replaced-case', 'both included', 'exercises/practice/hello-world/.meta/tests.toml', '[b]\nreimplements = "a"\n[a]\n', '['),
  writing('invalid-pin', '"cases"', 'canonical-data/leap.json', '{"exercise": "leap"}'),
  ['unreadable-cases', 'Invalid JSON', all(write(TESTS, `[${uuid(103)}]\n[own]\n`), write(`${LEAP}/.meta/additional_tests.json`, '[oops]')), `${LEAP}/.meta/additional_tests.json`, 'oops'],
  ['repeated-case-uuid', 'used twice', write(`${LEAP}/.meta/additional_tests.json`, JSON.stringify([makeCase(7), makeCase(7)])), `${LEAP}/.meta/additional_tests.json`, `"${uuid(7)}`],
  ['optional-tests-flag', 'an error for every solution', all(write('trackgen.toml', 'target = "jest-typescript"'), write(`${KETTLE}/test.x`, "it.skip('hard', () => {})"), set(CONCEPT, { custom: { other: true } })), CONCEPT, '{\n    "other'],
  ['orphaned-suite', 'no generator', write(`${LEAP}/test.x`, '// --- generated below ---\n'), `${LEAP}/test.x`],

  ['duplicate-key', '"blurb" appears twice', replace(PRACTICE, '"blurb"', '"blurb": "Old.", $&'), PRACTICE, '"blurb"'],
  practice('misspelled-key', 'Did you mean "source_url"?', { sourceUrl: 'https://example.com' }, '"sourceUrl"'),
  track('misspelled-key', 'Did you mean "status"?', { 'exercises.practice.1.staus': 'wip' }, '"staus"'),
  approaches('misspelled-key', 'Did you mean "not"?', { 'approaches.0.tags.nott': [] }, '"nott"'),
  track('null-value', '"status" is null', { 'exercises.practice.1.status': null }, 'null'),
  practice('null-value', '"source" is null', { source: null }, 'null'),
  ['json-encoding', 'byte-order mark', replace(PRACTICE, /^/, '\uFEFF'), PRACTICE],
  writing('unknown-exercise', 'Did you mean "leap"?', 'trackgen.toml', '[verify]\nrefactoring = ["leap", "leapp"]', '"leapp"'),
  writing('unknown-exercise', 'verify.skip names "gone"', 'trackgen.toml', '[verify.skip]\nleap = "slow"\ngone = "slow"', 'gone'),
  writing('unknown-rule', 'Did you mean "site-page"?', 'trackgen.toml', '[lint]\noff = ["hello-world", "site-pages"]', '"site-pages"'),
  practice('author-is-contributor', '"ADA"', { contributors: ['ADA'] }, '"ADA"'),
  approaches('author-is-contributor', '"Ada"', { 'introduction.contributors': ['Ada'] }, '"Ada"'),
  practice('repeated-name', 'as "ada"', { authors: ['ada', 'Ada'] }, '"Ada"'),
  approaches('repeated-name', 'as "bo"', { 'approaches.0.contributors': ['bo', 'bo'] }, '"bo"'),
  practice('file-in-two-lists', '"files.solution" and "files.editor"', { 'files.editor': ['stub.x'] }, '"stub.x"'),
  concept('forked-from', 'a slash', { forked_from: ['lua/kettle', 'kettle'] }, '"kettle"'),

  writing('heading-level', 'first heading has level 2', ABOUT, '\n## A\n', '## A'),
  writing('heading-level', 'Only the first', 'docs/TESTS.md', '# A\n\nB\n===\n', 'B'),
  writing('heading-level', 'Use "##"', `${LEAP}/.docs/instructions.md`, '# A\n\n### B\n', '### B'),
  writing('heading-level', 'below level 4', ABOUT, '# A\n## B\n### C\n#### D\n##### E\n', '##### E'),
  writing('hint-heading', '(1, 2)', `${KETTLE}/.docs/hints.md`, '# Hints\n\n## 3. Pour it\n', '## 3'),
  writing('hint-heading', '"Tips"', `${KETTLE}/.docs/hints.md`, '# Hints\n\n## Tips\n', '## Tips'),
  writing('template-placeholder', 'Did you mean "loops"?', `${KETTLE}/.docs/introduction.md.tpl`, '# A\n\nSee %{ concept: loop }\n', '%{'),
  writing('unreadable-page', 'Save it as UTF-8', ABOUT, LATIN_1),
]

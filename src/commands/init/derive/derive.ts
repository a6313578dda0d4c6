// Derives a target from a track's existing suites, by comparing them with the canonical data.
import path from 'node:path'
import { mostCommon, sampleEvenly } from '../../../support/collections.ts'
import { listFolder } from '../../../support/files/paths.ts'
import { TrackgenError, unlessInvalid } from '../../../support/problem.ts'
import { count, snake } from '../../../support/words.ts'
import type { LanguageSettings, NameStyle } from '../../../track/language.ts'
import type { Track } from '../../../track/track.ts'
import type { Upstream } from '../../../track/upstream/upstream.ts'
import { tokenize } from '../../../engine/tokens/tokenize.ts'
import { NAME_STYLES } from '../../../languages/derived/syntax.ts'
import { linesOf } from '../../../reader/generic/lines.ts'
import type { ReadSuite } from '../../../reader/model.ts'
import { readByTokens } from '../../../reader/generic/suite.ts'
import { chooseFamily } from '../../../languages/derived/lexicons.ts'
import { deriveLiterals } from './literals.ts'
import { deriveGroups, deriveProse, deriveTests, titledTests } from './test-starts.ts'
import { readSources, countVotes, type TokenizedSuite } from './samples.ts'
import { deriveSkip } from './skip.ts'
import { deriveStrings } from './strings.ts'
import { templateText, mostCommonTestForm } from './template.ts'

export interface Derivation {
  language: LanguageSettings
  /** The pattern of the test file to generate, if that is not the first test file. */
  suite?: string
  template: string
  /** The settings that the maintainer must check or add, each with an instruction. */
  todos: string[]
}

/** This many suites are enough to show what all tests have in common. */
const MOST_SUITES = 30
const OLD_TEMPLATE =
  /template|generator|^gen\.|\.(?:j2|jinja2?|tpl|tmpl|mustache|hbs|erb|eex|tera)$/i

export function deriveTarget(track: Track, upstream: Upstream): Derivation {
  const { sources, suite } = readSources(track, upstream)
  const extension = mostCommon(sources.map(({ file }) => path.extname(file))) ?? ''
  const chosen = chooseFamily(
    extension,
    sources.map(({ text }) => text),
  )
  const family = { ...chosen.family, prose: deriveProse(sources, chosen.family) }
  const samples = sources.flatMap((source): TokenizedSuite | [] => {
    const tokens = unlessInvalid(() => tokenize(source.text, family))
    return tokens ? { ...source, tokens, lines: linesOf(source.text, tokens) } : []
  })
  const name = (track.config.slug ?? track.config.language ?? extension.slice(1)).toLowerCase()
  let language: LanguageSettings = {
    name,
    ...family,
    strings: deriveStrings(samples, family.strings),
  }
  language.tests = deriveTests(samples, language)
  if (language.tests.length === 0) {
    throw new TrackgenError(
      `No target can be derived: ${sources.length > 0 ? "the suites do not have their cases' descriptions as titles" : 'the track has no suite with canonical data'}.`,
      {
        hint: 'Write the table [language] in trackgen.toml by hand, as docs/other-languages.md shows. Or set --target to a built-in target, or to "own". The commands sync, status and lint work without a target.',
      },
    )
  }
  const outlined = samples
    .map((sample) => ({ ...sample, tests: titledTests(sample, language) }))
    .filter(({ tests }) => tests.length > 0)
  const some = sampleEvenly(outlined, MOST_SUITES)
  language.groups = deriveGroups(outlined, language)
  language = { ...language, ...deriveSkip(some, language), ...deriveLiterals(outlined, language) }

  const suites = some.flatMap(({ exercise: { slug }, text }) => {
    const read = unlessInvalid(() => readByTokens(text, language))
    return read?.tests.length ? { slug, suite: read } : []
  })
  language.indent = indentOf(some)
  language.names = nameStyleOf(suites.map((some) => some.suite))
  language.old_templates = countVotes(sources, ({ exercise }) =>
    listFolder(path.join(exercise.folder, '.meta')),
  )
    .filter(
      ([file, number]) => OLD_TEMPLATE.test(file) && number > Math.max(sources.length / 10, 1),
    )
    .map(([file]) => `.meta/${file}`)

  const missing = (['true', 'false', 'null', 'list', 'map'] as const).filter(
    (key) => !language[key],
  )
  const unread = sources.filter(({ file }) => !outlined.some((suite) => suite.file === file))
  const todos = [
    !chosen.isKnown &&
      `The comments and quotes of "${extension}" files are ${(language.comment ?? language.block_comment) ? 'a guess. Check' : 'unknown. Set'} "comment" and "strings".`,
    unread.length > 0 &&
      `No test was found in ${unread.length} of ${count(sources.length, 'suite')}, such as ${unread[0]!.exercise.slug}. If their tests start in another way, add a pattern for it to "tests".`,
    !language.skip &&
      !language.skip_rest &&
      'No skip marker was found. If the track has one, set "skip".',
    missing.length > 0 &&
      `The suites show no common spelling for ${missing.map((key) => `"${key}"`).join(', ')}. Learned generators do not need these settings. Set them if you write generators by hand.`,
    language.old_templates.length > 0 &&
      `adopt -u removes ${language.old_templates.join(' and ')} from each exercise that it adopts. To keep them, delete "old_templates".`,
  ].filter((todo) => typeof todo === 'string')
  return {
    language,
    suite,
    template: templateText(mostCommonTestForm(suites) ?? '{{body}}', language),
    todos,
  }
}

function indentOf(samples: readonly TokenizedSuite[]): string | undefined {
  return mostCommon(
    samples
      .flatMap(({ text, lines }) =>
        lines.flatMap(({ start, indent }, index) => {
          const above = lines[index - 1]?.indent ?? indent
          return indent > above && indent - above <= 4
            ? text.slice(start + above, start + indent)
            : []
        }),
      )
      .filter((step) => /^[ \t]+$/.test(step)),
  )
}

/** Each suite has one vote, so that a long one does not outweigh the others. */
function nameStyleOf(suites: readonly ReadSuite[]): NameStyle | undefined {
  const stylesOf = (name: string): string[] =>
    name.includes(' ')
      ? ['words']
      : Object.entries(NAME_STYLES).flatMap(([key, styled]) =>
          styled(snake(name)) === name ? key : [],
        )
  const names = suites.map(({ tests }) => tests.flatMap(({ nameNode }) => nameNode?.text ?? []))
  if (names.flat().length < suites.length) return undefined
  return mostCommon(names.flatMap((own) => countVotes(own, stylesOf)[0]?.[0] ?? [])) as
    NameStyle | undefined
}

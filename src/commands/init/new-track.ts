import path from 'node:path'
import { capitalize, kebab } from '../../support/words.ts'
import type { NewFile } from '../../support/edit/create.ts'
import { jsonText } from '../../support/edit/json.ts'
import type { Gap } from '../../support/gap.ts'
import type { Target } from '../../engine/target.ts'

/** The files of a new track, with `config.json` last, and what the maintainer must still do. */
export function planNewTrack(root: string, target: Target): { files: NewFile[]; gaps: Gap[] } {
  const language = target.title ?? capitalize(target.language)
  const { indent } = target.syntax
  const config = {
    language,
    slug: kebab(language.toLowerCase()),
    active: false,
    status: { concept_exercises: false, test_runner: false, representer: false, analyzer: false },
    blurb: `Exercises in ${language}.`,
    version: 3,
    online_editor: {
      indent_style: indent.includes('\t') ? 'tab' : 'space',
      indent_size: indent.includes('\t') ? 4 : indent.length,
      highlightjs_language: language.toLowerCase(),
    },
    files: target.files,
    exercises: { practice: [] },
    tags: ['paradigm/imperative'],
  }
  const shared = path.join(root, 'exercises', 'shared', '.docs')
  const configPath = path.join(root, 'config.json')
  return {
    files: [
      {
        path: path.join(shared, 'help.md'),
        content:
          '# Help\n\nIf you are stuck, ask on the [Exercism forum](https://forum.exercism.org).\n',
      },
      {
        path: path.join(shared, 'tests.md'),
        content:
          "# Tests\n\nRun the exercise's test file, and change your solution until every test passes.\n",
      },
      { path: configPath, content: jsonText(config) },
    ],
    gaps: [
      { todo: 'Run "add-practice-exercise hello-world": every track needs that exercise.' },
      { file: configPath, todo: 'Check the slug, and write the blurb and the tags.' },
      {
        file: path.join(shared, 'tests.md'),
        todo: 'Tell students the command that runs the tests.',
      },
      {
        file: path.join(root, 'trackgen.toml'),
        todo: 'Before the track goes on the site, turn the rule site-page on, and write the pages that "trackgen lint" then asks for.',
      },
    ],
  }
}

import type { Target } from '../../engine/target.ts'
import { headOf, propertyOf } from './declarations.ts'
import { titleOf } from './literals.ts'
import { globalName } from './names.ts'
import { INSTALL, runner } from './runner.ts'
import { enableOptional, unskip } from './site.ts'
import { syntax } from './syntax.ts'
import { fromData } from './types.ts'

export const php: Target = {
  name: 'php',
  language: 'php',
  title: 'PHP',
  comment: '//',
  syntax,
  typing: { reader: async () => (await import('./signatures.ts')).loadReader(), fromData },
  template: 'php-suite',
  frame: { before: '<?php\n\ndeclare(strict_types=1);\n\n', after: '}\n', width: 120 },
  stub: 'php-stub',
  templateData: { globalName, headOf, propertyOf, titleOf },
  files: {
    solution: ['%{pascal_slug}.php'],
    test: ['%{pascal_slug}Test.php'],
    example: ['.meta/example.php'],
    exemplar: ['.meta/exemplar.php'],
  },
  blankLinesAfter: 1,
  // "?>" leaves PHP even in a line comment. No string spans lines, so these lines are comments.
  prepare: (text) => text.replace(/^ *\/\/.*/gm, (comment) => comment.replaceAll('?>', '? >')),
  unskip,
  site: { enableOptional },
  runner,
  reportedName: ({ name }) => name,
  exampleFiles: { '.meta/example': '.', '.meta/exemplar': '.' },
  suiteFacts: async () => (await import('./suite-facts.ts')).facts,
  anyError: /\b(?:Exception|LogicException|BadFunctionCallException)::class/,
  packages: ['php-cli', 'php-mbstring', 'phpunit'],
  install: { phpunit: INSTALL },
}

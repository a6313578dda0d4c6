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
  // "?>" ends PHP code even in a line comment. No string spans lines, so these lines are comments.
  prepare: (text) => text.replace(/^ *\/\/.*/gm, (comment) => comment.replaceAll('?>', '? >')),
  unskip,
  site: { enableOptional },
  runner,
  reportedName: ({ name }) => name,
  exampleFiles: { '.meta/example': '.', '.meta/exemplar': '.' },
  suiteFacts: async () => (await import('./suite-facts.ts')).facts,
  anyError: /\b(?:Exception|LogicException|BadFunctionCallException)::class/,
  // GitHub's image has PHPUnit 8.5 first on the path, and Ubuntu's package is 9.6. The track needs
  // 10.
  setup: {
    steps: [
      {
        name: 'Install PHP and PHPUnit',
        uses: 'shivammathur/setup-php@7c071dfe9dc99bdf297fa79cb49ea005b9fcadbc # v2.37.1',
        with: {
          'php-version': '8.4',
          extensions: 'gmp, mbstring',
          tools: 'phpunit:11',
          coverage: 'none',
        },
      },
    ],
  },
  install: { phpunit: INSTALL },
}

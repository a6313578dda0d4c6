import type { Target } from '../../engine/target.ts'
import { clash } from './clash.ts'
import { runner } from './runner.ts'
import { syntax } from './syntax.ts'

export const python: Target = {
  name: 'python',
  language: 'python',
  comment: '#',
  syntax,
  template: 'python-suite',
  stub: 'python-stub',
  files: {
    solution: ['%{snake_slug}.py'],
    test: ['%{snake_slug}_test.py'],
    example: ['.meta/example.py'],
    exemplar: ['.meta/exemplar.py'],
  },
  formatter: ['black', '--quiet'],
  blankLinesAfter: 2,
  // The site un-skips nothing, so every skipped test is optional.
  site: {
    enableOptional: (text) =>
      text.replace(
        /@(?:unittest\.|pytest\.mark\.)?skip\b(?:\((?:[^()]|\([^()]*\))*\))?(?=[ \t]*(?:#.*)?\r?$)/gm,
        (decorator) => decorator.replace(/^/gm, '# '),
      ),
  },
  runner,
  reportedName: ({ name }) => `test_${name}`,
  clash,
  oldTemplates: ['.meta/template.j2'],
  suiteFacts: async () => (await import('./suite-facts.ts')).facts,
  anyError: /assertRaises\(Exception\)/,
  packages: ['black', 'python3', 'python3-pytest'],
  setup: async () => (await import('./setup.ts')).workflowSetup(),
  install: {
    black: 'Install it with "apt install black" or "pip install black".',
    python3: 'Install it with "apt install python3".',
  },
}

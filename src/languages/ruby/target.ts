import type { Target } from '../../engine/target.ts'
import { clash } from './clash.ts'
import { runner } from './runner.ts'
import { syntax } from './syntax.ts'

export const ruby: Target = {
  name: 'ruby',
  language: 'ruby',
  comment: '#',
  syntax,
  template: 'ruby-suite',
  stub: 'ruby-stub',
  files: {
    solution: ['%{snake_slug}.rb'],
    test: ['%{snake_slug}_test.rb'],
    example: ['.meta/example.rb'],
    exemplar: ['.meta/exemplar.rb'],
  },
  linter: {
    config: '.rubocop.yml',
    // A formatter gets a copy of the file, which a track's exceptions for its exercises do not match.
    command: [
      'rubocop',
      '-A',
      '--fail-level',
      'fatal',
      '--except',
      'Metrics,Layout/LineLength,Lint/UnusedMethodArgument',
    ],
  },
  unskip,
  site: {
    enableOptional: (text) => text.replace(/\bif ENV\[(['"])RUN_OPTIONAL\1\]/g, 'if true'),
  },
  runner,
  reportedName: ({ name }) => `test_${name}`,
  clash,
  oldTemplates: ['.meta/test_template.erb'],
  suiteFacts: async () => (await import('./suite-facts.ts')).facts,
  anyError: /assert_raises\(StandardError\)/,
  packages: ['ruby', 'ruby-minitest'],
  setup: {
    steps: [
      {
        name: "Install the track's Ruby",
        uses: 'ruby/setup-ruby@0dafeac902942906541bc140009cdbf32665b601 # v1.315.0',
        when: '.ruby-version',
      },
    ],
  },
  install: { ruby: 'Install it with "apt install ruby ruby-minitest".' },
}

/**
 * Comments out each `skip` that has no reason. On the site, `skip` does nothing, and fails if it
 * has a reason. The built-in runner does the same, so this is only needed for other runners.
 */
function unskip(text: string): string {
  return text.replace(/^([ \t]*)(skip(?:\(\))?)(?=[ \t]*(?:#.*)?\r?$)/gm, '$1# $2')
}

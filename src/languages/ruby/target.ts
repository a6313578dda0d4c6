import { runtimePath } from '../shared/runtime.ts'
import type { Target } from '../../engine/target.ts'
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
  unskip,
  runner: ['ruby', '-E', 'UTF-8', runtimePath('ruby', 'tap.rb')],
  oldTemplates: ['.meta/test_template.erb'],
  adoption: async () => (await import('./adoption.ts')).adoptionFor(ruby),
  anyError: /assert_raises\(StandardError\)/,
  packages: ['ruby', 'ruby-minitest'],
  install: { ruby: 'Install it with "apt install ruby ruby-minitest".' },
}

/** A skip with a condition stays, as does one whose reason says that the test is optional. */
function unskip(text: string): string {
  return text.replace(
    /^([ \t]*)(skip(?:[ (]+(?:'[^'\n]*'|"[^"\n]*")\)?|\(\))?)(?=[ \t]*(?:#.*)?$)/gm,
    (line, margin: string, skip: string) =>
      /bonus|extra|optional/i.test(skip) ? line : `${margin}# ${skip}`,
  )
}

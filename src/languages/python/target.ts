import { runtimePath } from '../shared/runtime.ts'
import type { Target } from '../../engine/target.ts'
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
  unskip,
  runner: ['python3', '-B', runtimePath('python', 'tap.py')],
  oldTemplates: ['.meta/template.j2'],
  adoption: async () => (await import('./adoption.ts')).adoptionFor(python),
  anyError: /assertRaises\(Exception\)/,
  packages: ['black', 'python3'],
  install: {
    black: 'Install it with "apt install black" or "pip install black".',
    python3: 'Install it with "apt install python3".',
  },
}

/** Python tracks skip only what is optional, and say so in the reason; those skips stay. */
function unskip(text: string): string {
  return text.replace(
    /^([ \t]*)(@(?:unittest\.)?skip(?:\(.*\))?[ \t]*)$/gm,
    (line, margin: string, decorator: string) =>
      /bonus|extra|optional/i.test(decorator) ? line : `${margin}# ${decorator}`,
  )
}

import { runtimePath } from '../shared/runtime.ts'
import type { Target } from '../../engine/target.ts'
import { syntax } from './syntax.ts'

export const lua: Target = {
  name: 'lua',
  language: 'lua',
  comment: '--',
  syntax,
  template: 'lua-suite',
  stub: 'lua-stub',
  files: {
    solution: ['%{kebab_slug}.lua'],
    test: ['%{kebab_slug}_spec.lua'],
    example: ['.meta/example.lua'],
    exemplar: ['.meta/exemplar.lua'],
  },
  unskip,
  runner: ['busted', '--output', runtimePath('lua', 'tap.lua')],
  oldTemplates: ['.meta/spec_generator.lua'],
  adoption: async () => (await import('./adoption.ts')).adoption,
  packages: ['lua5.4', 'lua-busted'],
  install: {
    lua: 'Install it with "apt install lua5.4".',
    busted: 'Install it with "apt install lua5.4 lua-busted".',
  },
}

/** A `pending` with no function is a note, not a test, so it stays. */
function unskip(text: string): string {
  return text.replace(
    /^([ \t]*)pending(?=\s*\((["'])(?:\\.|(?!\2)[^\\\n])*\2,\s*function\b)/gm,
    '$1it',
  )
}

import type { Target } from '../../engine/target.ts'
import { nestedName } from '../shared/nested-name.ts'
import { runner } from './runner.ts'
import { site } from './site.ts'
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
  usualFormatter: { config: '.lua-format', command: ['lua-format', '-i'] },
  site,
  runner,
  reportedName: nestedName,
  oldTemplates: ['.meta/spec_generator.lua'],
  suiteFacts: async () => (await import('./suite-facts.ts')).facts,
  packages: ['lua5.4', 'lua-busted'],
  install: {
    lua: 'Install it with "apt install lua5.4".',
    busted: 'Install it with "apt install lua5.4 lua-busted".',
  },
}

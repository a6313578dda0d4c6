import type { Target } from '../../engine/target.ts'
import { nestedName, runtimePath } from '../shared/runner.ts'
import { syntax } from './syntax.ts'

const INSTALL_FORMATTER = [
  'sudo apt-get install --yes cmake luarocks',
  'sudo CMAKE_POLICY_VERSION_MINIMUM=3.5 MAKEFLAGS="-j$(nproc)" luarocks install --server=https://luarocks.org/dev luaformatter',
  // The luarocks package installs Lua 5.1, which would become the default that busted uses.
  'sudo update-alternatives --set lua-interpreter /usr/bin/lua5.4',
].join('\n')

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
  // The site un-skips nothing.
  site: {
    skippedFault:
      'The site cannot show a pending test, because its test runner reports no status for it.',
    // A `pending` without a function is a note, not a test.
    enableOptional: (text) =>
      text
        .replace(/\bif os\.getenv\((['"])RUN_OPTIONAL\1\)/g, 'if true')
        .replace(/^([ \t]*)pending(?=\s*\((["'])(?:\\.|(?!\2)[^\\\n])*\2,\s*function\b)/gm, '$1it'),
  },
  runner: {
    command: ['busted', '--output', runtimePath('lua', 'tap.lua'), '{tests}'],
    compileErrors: /^Syntax error: (?<file>.+?):(?<line>\d+): (?<message>.*)/m,
  },
  reportedName: nestedName,
  oldTemplates: ['.meta/spec_generator.lua'],
  suiteFacts: async () => (await import('./suite-facts.ts')).facts,
  packages: ['lua5.4', 'lua-busted'],
  setup: { steps: [{ name: 'Install lua-format', run: INSTALL_FORMATTER, when: '.lua-format' }] },
  install: {
    lua: 'Install it with "apt install lua5.4".',
    busted: 'Install it with "apt install lua5.4 lua-busted".',
  },
}

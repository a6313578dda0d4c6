import type { Target } from '../../engine/target.ts'
import { fromData } from './from-data.ts'
import { crateName, hasFeature, makeUnique } from './manifest.ts'
import { crateNameFor } from './names.ts'
import { runner } from './runner.ts'
import {
  derivesOf,
  isBareConstructor,
  isPrintable,
  mentionsType,
  typeParametersOf,
} from './stub.ts'
import { hasImport, hasNearConstant, standardTypes } from './suite.ts'
import { syntax } from './syntax.ts'
import { typeName } from './type-names.ts'

const INSTALL =
  'Install Rust 1.85 or later with rustup, or on Debian "apt install cargo-web rustfmt-web".'

export const rust: Target = {
  name: 'rust',
  language: 'rust',
  comment: '//',
  syntax,
  typing: {
    reader: async () => (await import('./read-signatures.ts')).loadReader(),
    fromData,
    declares: ['records', 'unions', 'unsigned'],
  },
  template: 'rust-suite',
  stub: 'rust-stub',
  skeleton: { 'Cargo.toml': 'rust-manifest', '.gitignore': 'rust-gitignore' },
  templateData: {
    crateName,
    crateNameFor,
    derivesOf,
    hasFeature,
    hasImport,
    hasNearConstant,
    isBareConstructor,
    isPrintable,
    mentionsType,
    standardTypes,
    typeName,
    typeParametersOf,
  },
  files: {
    solution: ['src/lib.rs', 'Cargo.toml'],
    test: ['tests/%{snake_slug}.rs'],
    example: ['.meta/example.rs'],
    exemplar: ['.meta/exemplar.rs'],
  },
  formatter: ['rustfmt', '--edition', '2024'],
  site: {
    suiteSeconds: 15,
    brokenStubKey: 'allowed-to-not-compile',
    // The site runs ignored tests too, so an optional test is excluded from compilation.
    enableOptional: (text) =>
      text.replace(/^([ \t]*)#\[cfg\((?:any\(\)|feature = "[\w-]+")\)\]/gm, '$1'),
  },
  runner,
  reportedName: (test) => test.name,
  exampleFiles: { '.meta/Cargo-example.toml': 'Cargo.toml' },
  stage: ({ folder }) => makeUnique(folder),
  suiteFacts: async () => (await import('./suite-facts.ts')).facts,
  oldTemplates: ['.meta/test_template.tera'],
  setup: {
    steps: [{ name: 'Install Rust', run: 'rustup default stable && rustup component add rustfmt' }],
    env: { CARGO_NET_OFFLINE: 'false' },
  },
  install: { cargo: INSTALL, rustfmt: INSTALL },
}

import { transform } from 'sucrase'
import type { Runner } from '../../engine/runner.ts'
import type { Target } from '../../engine/target.ts'
import { nestedName } from '../shared/runner.ts'
import { jestSyntax } from './jest-syntax.ts'
import { runWithoutTypeTests } from './runner.ts'
import { jestSite, unskipAll, unskipJest, vitestSite } from './site.ts'
import { stage } from './stage.ts'
import { syntax } from './syntax.ts'

const runVitest: Runner = async (context, jobs) =>
  runWithoutTypeTests((await import('./vitest-runner.ts')).runWithVitest, context, jobs)
const runJest: Runner = async (context, jobs) =>
  runWithoutTypeTests((await import('./jest-runner.ts')).runJestSuites, context, jobs)

const typeCheckerFor =
  (framework: string): Target['typeChecker'] =>
  async (root) =>
    (await import('./type-check.ts')).openTypeChecker(root, framework)

/**
 * For each lock file, the command that installs the track's Jest and prettier plugins into
 * `node_modules`, where trackgen looks for them.
 */
const INSTALL_BY_FILE = {
  'pnpm-lock.yaml': 'corepack pnpm install --frozen-lockfile',
  'yarn.lock': 'YARN_NODE_LINKER=node-modules corepack yarn install',
  'package-lock.json': 'npm ci',
  'package.json': 'npm install --no-package-lock',
}
const steps = Object.entries(INSTALL_BY_FILE).map(([when, command]) => ({
  name: "Install the track's packages",
  // The weekly workflow commits whatever git does not ignore.
  run: `echo node_modules >> .git/info/exclude && ${command}`,
  when,
}))

const factsLoaderFor =
  (framework: 'jest' | 'vitest', isTyped?: boolean): Target['suiteFacts'] =>
  async () =>
    (await import('./suite-facts.ts')).suiteFactsFor(framework, isTyped)

const shared = {
  language: 'javascript',
  comment: '//',
  syntax,
  stub: 'javascript-stub',
  formatter: 'prettier',
  prepare,
  anyError: /(?<!not\.)toThrow(?:Error)?\(\s*(?:Error)?\s*\)/,
  stage,
  setup: { steps },
  reportedName: nestedName,
} as const

const jest = {
  ...shared,
  syntax: jestSyntax,
  unskip: unskipJest,
  site: jestSite,
  runner: runJest,
  suiteFacts: factsLoaderFor('jest'),
}

const typescriptFiles = {
  solution: ['%{kebab_slug}.ts'],
  test: ['%{kebab_slug}.test.ts'],
  example: ['.meta/proof.ci.ts'],
  exemplar: ['.meta/exemplar.ts'],
}

const JEST = /['"]@jest\/globals['"]|\bx(?:it|test)\(/

export const vitest: Target = {
  ...shared,
  name: 'vitest',
  title: 'TypeScript',
  typeChecker: typeCheckerFor('vitest'),
  unskip: unskipAll,
  site: vitestSite,
  runner: runVitest,
  suiteFacts: factsLoaderFor('vitest', true),
  template: 'vitest-suite',
  hallmark: /\bfrom\s+['"]vitest['"]/,
  files: typescriptFiles,
}

export const jestTypescript: Target = {
  ...jest,
  name: 'jest-typescript',
  site: {
    ...jestSite,
    inspect: async (_, files) => (await import('./site-packages.ts')).findMissingPackages(files),
    compile: async (context, jobs) => (await import('./site-compile.ts')).compile(context, jobs),
  },
  suiteFacts: factsLoaderFor('jest', true),
  title: 'TypeScript',
  typeChecker: typeCheckerFor('@jest/globals'),
  template: 'jest-typescript-suite',
  hallmark: JEST,
  files: typescriptFiles,
}

export const jestJavascript: Target = {
  ...jest,
  name: 'jest-javascript',
  title: 'JavaScript',
  template: 'jest-javascript-suite',
  hallmark: JEST,
  files: {
    solution: ['%{kebab_slug}.js'],
    test: ['%{kebab_slug}.spec.js'],
    example: ['.meta/proof.ci.js'],
    exemplar: ['.meta/exemplar.js'],
  },
}

/** Removes the types from a JavaScript suite. Generators write TypeScript for all three targets. */
function prepare(text: string, file: string): string {
  if (!/\.[cm]?jsx?$/.test(file)) return text
  try {
    return transform(text, {
      transforms: ['typescript'],
      disableESTransforms: true,
      keepUnusedImports: true,
    }).code
  } catch {
    // The formatter will find the same syntax error, and its message names the case.
    return text
  }
}

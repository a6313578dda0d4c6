import type { Target } from '../../engine/target.ts'
import { checkedExceptions, throwsClause } from './throws-clause.ts'
import { exceptionImports } from './exceptions.ts'
import { importBlock, importsIn, missingImports, qualified } from './imports.ts'
import { layOut, MAX_WIDTH } from './layout.ts'
import { enableOptional, SKIP_IN_STRING, unskip } from './site.ts'
import { syntax } from './syntax.ts'
import { fromData } from './types/from-data.ts'
import { stubFile } from './types/stub.ts'
import { clash, classOf } from './naming.ts'

export const java: Target = {
  name: 'java',
  language: 'java',
  comment: '//',
  syntax,
  typing: {
    reader: async () => (await import('./types/reader.ts')).loadReader(),
    fromData,
    declares: ['records', 'moduleClass'],
  },
  template: 'java-suite',
  frame: { after: '}\n', width: MAX_WIDTH },
  stub: 'java-stub',
  skeleton: { 'build.gradle': 'java-build' },
  templateData: {
    java: {
      checkedExceptions,
      classOf,
      exceptionImports,
      importBlock,
      importsIn,
      layOut,
      missingImports,
      qualified,
      stubFile,
      throwsClause,
    },
  },
  files: {
    solution: ['src/main/java/%{pascal_slug}.java'],
    test: ['src/test/java/%{pascal_slug}Test.java'],
    example: ['.meta/src/reference/java/%{pascal_slug}.java'],
    exemplar: ['.meta/src/reference/java/%{pascal_slug}.java'],
    invalidator: ['build.gradle'],
  },
  blankLinesAfter: 1,
  prepare: layOut,
  unskip,
  site: {
    enableOptional,
    corrupts: SKIP_IN_STRING,
    inspect: async (folder, files) => (await import('./inspect.ts')).inspect(folder, files),
  },
  runner: async (context, jobs) => (await import('./runner/run.ts')).runJava(context, jobs),
  reportedName: ({ name }) => name,
  exampleFiles: { '.meta/src/reference/java': 'src/main/java' },
  suiteFacts: async () => (await import('./facts/suite-facts.ts')).facts,
  clash,
  // These packages are for a track whose exercises have no build.gradle.
  packages: ['junit5', 'libassertj-core-java'],
  setup: async (root) => (await import('./workflow.ts')).workflowSetup(root),
}

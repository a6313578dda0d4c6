export { audit } from './audit/audit.ts'
export type { AuditedExercise, AuditOptions, AuditResult } from './audit/audit.ts'
export { exitCodeOf, TrackgenError } from './base/problem.ts'
export type { ExitCode, Place, Problem } from './base/problem.ts'
export type { Code } from './code/code.ts'
export type { Comparison, DateParts, Entry, Syntax, SyntaxTools, Thrown } from './code/syntax.ts'
export { generate } from './generate/generate.ts'
export type { GenerateOptions, GenerateResult, SuiteResult } from './generate/generate.ts'
export { watch } from './generate/watch.ts'
export type { Watcher } from './generate/watch.ts'
export type {
  Body,
  BonusTest,
  CodeHelpers,
  Conversion,
  ErrorShape,
  Generator,
  Helpers,
  Pattern,
  Shape,
  Steps,
  TestCase,
  Vocabulary,
} from './generator/types.ts'
export type { Test } from './map/map-suite.ts'
export type { Group, SuiteData } from './render/suite.ts'
export type { Target } from './targets/target.ts'
export type { Exclusion } from './track/settings.ts'
export { buildIntroductions } from './introductions/build.ts'
export type {
  Introduction,
  IntroductionsOptions,
  IntroductionsResult,
} from './introductions/build.ts'
export type { Finding } from './lint/findings.ts'
export { lint } from './lint/lint.ts'
export type { LintOptions, LintResult } from './lint/lint.ts'
export type { RuleName } from './lint/rules.ts'
export type { TestOutcome } from './run/job.ts'
export { verify } from './verify/verify.ts'
export type { Verdict, VerifyOptions, VerifyResult } from './verify/verify.ts'
export { init } from './init/init.ts'
export type { InitOptions, InitResult } from './init/init.ts'
export { addPracticeExercise } from './scaffold/add.ts'
export type { AddOptions, AddResult } from './scaffold/add.ts'
export type { Gap } from './base/gap.ts'
export type {
  StubClass,
  StubData,
  StubMember,
  StubParameter,
  StubType,
} from './scaffold/stub/types.ts'
export { status } from './status/status.ts'
export type { ExerciseStatus, StatusOptions, StatusResult } from './status/status.ts'
export { sync } from './sync/sync.ts'
export type {
  CaseChange,
  ExerciseSync,
  Prompts,
  Question,
  SyncOptions,
  SyncResult,
  TestsMode,
} from './sync/types.ts'
export { adopt } from './adopt/adopt.ts'
export type { AdoptOptions, AdoptResult } from './adopt/adopt.ts'
export type { AdoptOutcome } from './adopt/outcome.ts'
export type { Adoption } from './targets/adoption.ts'

export { audit } from './commands/audit/audit.ts'
export type { AuditedExercise, AuditOptions, AuditResult } from './commands/audit/audit.ts'
export { exitCodeOf, MachineFault, TrackgenError } from './support/problem.ts'
export type { ExitCode, Place, Problem } from './support/problem.ts'
export type { Builtins } from './engine/code/builtins.ts'
export type { Code } from './engine/code/code.ts'
export type { Precedence, Printed } from './engine/code/precedence.ts'
export type { Comparison, DateParts, Syntax, Thrown } from './engine/code/syntax.ts'
export type { Entry, SyntaxTools } from './engine/code/syntax-tools.ts'
export type { Changed } from './commands/choose/changed.ts'
export { eject } from './commands/eject/eject.ts'
export type { EjectedExercise, EjectOptions, EjectResult } from './commands/eject/eject.ts'
export { generate } from './commands/generate/generate.ts'
export type { GenerateOptions, GenerateResult, SuiteResult } from './commands/generate/generate.ts'
export { watch } from './commands/generate/watch.ts'
export type { Watcher } from './commands/generate/watch.ts'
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
} from './engine/generator/types.ts'
export type { Test } from './engine/map/mapped-suite.ts'
export type { Group, SuiteData } from './engine/render/suite.ts'
export type { Frame, Target } from './engine/target.ts'
export type { CaseMark, Treatment } from './track/cases/marks.ts'
export type { Exclusion } from './track/settings.ts'
export { buildIntroductions } from './commands/introductions/build.ts'
export type {
  Introduction,
  IntroductionsOptions,
  IntroductionsResult,
} from './commands/introductions/build.ts'
export type { Finding } from './commands/lint/findings.ts'
export { lint } from './commands/lint/lint.ts'
export type { LintOptions, LintResult } from './commands/lint/lint.ts'
export type { RuleName } from './commands/lint/rules.ts'
export type {
  Command,
  CommandRunner,
  CompileError,
  RunContext,
  Runner,
  RunResult,
  StagedJob,
  TestOutcome,
  TestReport,
} from './engine/runner.ts'
export type { Site } from './engine/site.ts'
export { verify } from './commands/verify/verify.ts'
export type { Verdict, VerifyOptions, VerifyResult } from './commands/verify/verify.ts'
export { init } from './commands/init/init.ts'
export type { InitOptions, InitResult } from './commands/init/init.ts'
export { addPracticeExercise } from './commands/add/add.ts'
export type { AddOptions, AddResult } from './commands/add/add.ts'
export { writeStubs } from './commands/stub/stub.ts'
export type { StubResult, StubsOptions, StubsResult } from './commands/stub/stub.ts'
export type { Gap } from './support/gap.ts'
export type {
  StubClass,
  StubData,
  StubMember,
  StubParameter,
  StubType,
} from './engine/types/stub.ts'
export type {
  Declaration,
  Field,
  Signature,
  Signatures,
  Type,
  TypeReader,
  Typing,
  Variant,
} from './engine/types/model.ts'
export type { NextStep } from './commands/status/next.ts'
export { status } from './commands/status/status.ts'
export type { ExerciseStatus, StatusOptions, StatusResult } from './commands/status/status.ts'
export { sync } from './commands/sync/sync.ts'
export type {
  CaseChange,
  ExerciseSync,
  Prompts,
  Question,
  SyncOptions,
  SyncResult,
  TestsMode,
} from './commands/sync/types.ts'
export { adopt } from './commands/adopt/adopt.ts'
export type { AdoptOptions, AdoptResult } from './commands/adopt/adopt.ts'
export type { NewTestFinding } from './checks/finding.ts'
export type { AdoptOutcome } from './commands/adopt/outcome.ts'
export type { Adoption } from './engine/adoption.ts'
export { impact } from './commands/impact/impact.ts'
export type { ImpactOptions, ImpactResult, SolutionImpact } from './commands/impact/impact.ts'
export type {
  CodeValue,
  GroupParts,
  LiteralKind,
  LiteralReader,
  SuiteFacts,
  TestParts,
  VariableFacts,
} from './engine/suite-facts.ts'
export type { SyntaxNode } from './support/grammar.ts'

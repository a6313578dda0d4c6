import type { Problem } from '../../support/problem.ts'
import type { NewTestFinding } from '../../checks/finding.ts'
import type { CanonicalCase } from '../../track/cases/case.ts'
import type { TrackOptions } from '../../track/track.ts'
import type { UpstreamOptions } from '../../track/upstream/upstream.ts'

export const TESTS_MODES = ['choose', 'include', 'exclude', 'verify'] as const
export type TestsMode = (typeof TESTS_MODES)[number]

export const FILE_SCOPES = ['docs', 'filepaths', 'metadata'] as const
export type FileScope = (typeof FILE_SCOPES)[number]

/** With none of `docs`, `filepaths`, `metadata` and `tests`, all four are synced. */
export interface SyncOptions
  extends TrackOptions, UpstreamOptions, Partial<Record<FileScope, boolean>> {
  /** Slugs or globs. Default: every exercise that is not deprecated. */
  exercises?: readonly string[]
  /** Change files. Without this, the differences are only reported. */
  update?: boolean
  /** Update docs, filepaths and metadata without asking. */
  yes?: boolean
  /** What an update does with new cases. */
  tests?: TestsMode
  /** Update even if that changes the tests of cases that upstream has not edited. */
  changeOldTests?: boolean
  /** A file to write a Markdown report to. */
  report?: string
  /** How to ask the user. Without this, an update that needs an answer fails. */
  prompts?: Prompts
  /** Called as new cases are tried on example solutions. */
  onProgress?(done: number, total: number, slug: string): void
}

/** `quit` ends the sync. Changes that were already saved are kept. */
export interface Prompts {
  confirm(scope: FileScope, files: readonly string[]): Promise<boolean | 'quit'>
  choose(question: Question): Promise<'include' | 'exclude' | 'skip' | 'quit'>
}

export interface Question {
  slug: string
  change: CaseChange
  case: CanonicalCase
  /** The case's position among the exercise's undecided cases, starting at 1. */
  position: number
  total: number
}

/** One field of a case, such as `input.year`, before and after. A missing value is absent. */
export interface FieldDifference {
  field: string
  before?: string
  after?: string
}

export interface CaseChange {
  /**
   * - `new`: upstream has the case, and `tests.toml` does not list it.
   * - `replaced`: the same, but the case reimplements another case.
   * - `changed`: upstream has edited a pinned case, under the same UUID.
   * - `reworded`: only the case's description or groups differ.
   * - `vanished`: `tests.toml` or the pinned data has the case, and upstream does not.
   */
  kind: 'new' | 'replaced' | 'changed' | 'reworded' | 'vanished'
  uuid: string
  description: string
  scenarios: string[]
  /** The UUID of the case that this case replaces. */
  replaces?: string
  /** The UUIDs of the cases that replace this case. */
  replacedBy: string[]
  /** The differences from the case that it replaces, or from its own earlier version. */
  differences: FieldDifference[]
  /** Why a maintainer must decide on the case. `--tests verify` leaves such a case undecided. */
  caution?: string
  /**
   * The generator's marks on the case or one that it replaces: `optional`, `timeout`, `comment`.
   */
  marks?: string[]
  /** What the update decided about a new case or a replacement. */
  outcome?: 'included' | 'excluded' | 'undecided'
  /** The reason for the outcome, if it is not simply what the user asked for. */
  reason?: string
  /** The error from generating the case's test, or from running it on the example solution. */
  failure?: string
  /**
   * Set if an update checked the case. `input` and `expected` are JSON text, to keep big integers.
   */
  data?: { property: string; input: string; expected: string }
  /** The body of the case's test, before formatting. Absent if the generator rejects the case. */
  code?: string
  /** Set if the test was written, but the track has no test script or runner to run it with. */
  notRun?: true
  /** The problems that the checks found in the case's test, if any. */
  findings?: (NewTestFinding & { detail?: string })[]
}

export interface FileUpdate {
  scope: FileScope | 'tests' | 'pin' | 'suite'
  file: string
  /** The keys that differ, in a JSON file. */
  keys?: string[]
  status: 'outdated' | 'updated'
  /** Set for a suite in which only titles and comments changed, so solutions need no new run. */
  sameTests?: true
}

export interface ExerciseSync {
  slug: string
  cases: CaseChange[]
  files: FileUpdate[]
  /**
   * The cases that the update set to `include = false`, because their replacements are included.
   */
  retired: string[]
}

export interface SyncResult {
  root: string
  /** Upstream's commit, if it is known. */
  commit?: string
  /** How many exercises were compared. */
  checked: number
  /** The exercises that have something to report. */
  exercises: ExerciseSync[]
  /** Undecided cases in deprecated exercises. They are never updated, and are not errors. */
  deprecated: { slug: string; undecided: string[] }[]
  /** The track's active exercises that upstream has deprecated. */
  deprecatedUpstream: string[]
  /** The track's practice exercises that upstream does not have. */
  notUpstream: string[]
  problems: Problem[]
}

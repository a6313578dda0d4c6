import type { Problem } from '../../support/problem.ts'
import type { Finding } from '../../checks/finding.ts'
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
  /** Slugs or globs. By default, every exercise that is not deprecated. */
  exercises?: readonly string[]
  /** Change files. Without it, only report. */
  update?: boolean
  /** Update docs, filepaths and metadata without asking. */
  yes?: boolean
  /** How an update decides on new cases. */
  tests?: TestsMode
  /** Update even if that changes the tests of cases that upstream has not edited. */
  changeOldTests?: boolean
  /** A file to write the outcome to, as Markdown. */
  report?: string
  /** How to ask the user. Without it, an update that needs an answer is refused. */
  prompts?: Prompts
  /** Called as new cases are tried on example solutions. */
  onProgress?(done: number, total: number, slug: string): void
}

/** `quit` ends the sync; what was saved before stays. */
export interface Prompts {
  confirm(scope: FileScope, files: readonly string[]): Promise<boolean | 'quit'>
  choose(question: Question): Promise<'include' | 'exclude' | 'skip' | 'quit'>
}

export interface Question {
  slug: string
  change: CaseChange
  case: CanonicalCase
  /** Its place among the exercise's undecided cases, from 1. */
  position: number
  total: number
}

/** One part of a case, such as `input.year`, before and after. A side is absent if it lacks the part. */
export interface Difference {
  field: string
  before?: string
  after?: string
}

export interface CaseChange {
  /**
   * - `new`, `replaced`: upstream has it and `tests.toml` does not; the latter reimplements a case.
   * - `changed`: upstream has edited a pinned case, under the same UUID.
   * - `reworded`: only its description or its groups differ.
   * - `vanished`: `tests.toml` or the pin has it, and upstream does not.
   */
  kind: 'new' | 'replaced' | 'changed' | 'reworded' | 'vanished'
  uuid: string
  description: string
  scenarios: string[]
  /** The UUID of the case that it replaces. */
  replaces?: string
  /** The UUIDs of the cases that replace it in turn. */
  replacedBy: string[]
  /** From the case that it replaces, or from its own earlier form. */
  differences: Difference[]
  /** Why a maintainer must look at it. `--tests verify` leaves such a case undecided. */
  caution?: string
  /** What it has from the generator's marks, its predecessor's too: `optional`, `timeout`, `comment`. */
  marks?: string[]
  /** What the update decided about a new case or a replacement. */
  outcome?: 'included' | 'excluded' | 'undecided'
  /** Why, where that is not simply what was asked for. */
  reason?: string
  /** What went wrong when its test was generated, or was tried on the example solution. */
  failure?: string
  /** The case that an update has checked. `input` and `expected` are JSON text, which keeps big integers. */
  data?: { property: string; input: string; expected: string }
  /** The body of its test, before formatting. Absent if the generator refuses the case. */
  code?: string
  /** Its test is written, but the track has no script or runner to try it with. */
  notRun?: true
  /** What the checks have found wrong with its test, if anything. */
  findings?: (Finding & { detail?: string })[]
}

export interface FileUpdate {
  scope: FileScope | 'tests' | 'pin' | 'suite'
  file: string
  /** The keys that differ, in a JSON file. */
  keys?: string[]
  status: 'outdated' | 'updated'
  /** Set for a suite in which only titles and comments have changed, so that no solution needs a new run. */
  sameTests?: true
}

export interface ExerciseSync {
  slug: string
  cases: CaseChange[]
  files: FileUpdate[]
  /** The cases that the update has set to `include = false`, since their replacements are in. */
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
  /** Undecided cases in deprecated exercises, which are never updated and fail nothing. */
  deprecated: { slug: string; undecided: string[] }[]
  /** The track's active exercises that upstream has deprecated. */
  deprecatedUpstream: string[]
  /** The track's practice exercises that upstream does not have. */
  notUpstream: string[]
  problems: Problem[]
}

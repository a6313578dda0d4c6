export { exitCodeOf, TrackgenError } from './base/problem.ts'
export type { ExitCode, Place, Problem } from './base/problem.ts'

import path from 'node:path'
import { relativePath } from '../support/files/paths.ts'
import type { CommandRunner, CompileError, RunResult, StagedJob } from '../engine/runner.ts'

const FILE_LINE_MESSAGE =
  /^(?<file>[^\s:][^:\n]*\.\w+):(?<line>\d+)(?::\d+)?: (?!warning|note)(?<message>.+)/m
const SHOWN_LINES = 20

export function findCompileErrors(
  output: string,
  job: StagedJob,
  finder: CommandRunner['compileErrors'] = FILE_LINE_MESSAGE,
): CompileError[] {
  const errors = typeof finder === 'function' ? finder(output, job) : matchesOf(finder, output)
  // Two literals on one line can cause the same error twice.
  const distinct = new Map(errors.map((error) => [JSON.stringify(error), error]))
  return [...distinct.values()].map((error) => ({
    ...error,
    file: relativePath(job.folder, path.resolve(job.folder, error.file)),
  }))
}

function matchesOf(pattern: RegExp, output: string): CompileError[] {
  const everywhere = new RegExp(pattern, `${pattern.flags.replace('g', '')}g`)
  return [...output.matchAll(everywhere)].map(({ 0: whole, groups = {} }) => ({
    file: groups.file ?? '',
    line: Number(groups.line) || undefined,
    message: (groups.message ?? whole).trim(),
  }))
}

/** The result of a job that does not compile. The compiler's first errors are the most useful. */
export function compileFailure(output: string, compileErrors: CompileError[]): RunResult {
  const start = output.trim().split('\n').slice(0, SHOWN_LINES).join('\n')
  return { tests: [], fault: `It does not compile.\n${start}`.trim(), compileErrors }
}

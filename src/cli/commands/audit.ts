import path from 'node:path'
import type { AuditedExercise, AuditOptions, AuditResult } from '../../commands/audit/audit.ts'
import { isFolder } from '../../support/files/paths.ts'
import { TrackgenError } from '../../support/problem.ts'
import { count } from '../../support/words.ts'
import type { CliCommand } from '../command.ts'
import { shortenList, isShownInFull, paint, progressLine } from '../terminal.ts'
import { timeoutOption } from './options.ts'

export const audit: CliCommand<AuditOptions & { track?: string }> = {
  usage: 'audit [track] [exercises..]',
  summary: 'Try the library generators on a track, without changing it',
  options: (yargs) =>
    timeoutOption(yargs)
      .positional('track', { type: 'string', describe: "The track's folder" })
      .positional('exercises', {
        type: 'string',
        describe: 'Slugs or globs (default: all exercises)',
      })
      .options({
        types: { type: 'boolean', describe: 'Type-check each suite against its example solution' },
        mutate: {
          type: 'boolean',
          describe: 'Check that each test fails when its expected value is changed',
        },
        target: {
          type: 'string',
          requiresArg: true,
          describe: 'The target to generate for (default: the one that the track uses)',
        },
        offline: { alias: 'o', type: 'boolean', describe: 'Never use the network' },
      })
      .example('trackgen audit ../track --types', 'Run and type-check every suite')
      .example("trackgen audit . 'resistor-*' --mutate", 'Check that these suites can fail'),
  async run(options) {
    const trackDir = options.track ?? options.trackDir
    if (options.track !== undefined && !isFolder(options.track)) {
      throw new TrackgenError(`There is no track in ${path.resolve(options.track)}.`, {
        hint: 'Put the track\'s folder before any slug, as in "trackgen audit . leap".',
      })
    }
    const library = await import('../../commands/audit/audit.ts')
    const progress = progressLine('Running', options)
    const result = await library
      .audit({
        ...options,
        trackDir,
        onProgress: (done, total, { exercise }) => progress.update(done, total, exercise.slug),
      })
      .finally(progress.clear)
    const { root, target, exercises, skipped, problems } = result
    const totals = totalsOf(exercises)
    const lines = isShownInFull(exercises.length + skipped.length, options)
      ? [...exercises.map(lineOf), ...skipped.map(({ slug, reason }) => `skip ${slug}: ${reason}`)]
      : [
          ...shortenList(
            exercises.filter(({ status }) => status !== 'passed').map(lineOf),
            options,
          ),
          `${skipped.length} skipped. Add --verbose to see why.`,
        ]
    const text = [...lines, ...summary(result, totals, options)].join('\n')
    return { root, text, data: { target, totals, exercises, skipped }, problems }
  },
}

type Totals = Record<
  'passed' | 'tests' | 'typed' | 'changes' | 'failed' | 'caught' | 'refused' | 'failing',
  number
>

function totalsOf(exercises: readonly AuditedExercise[]): Totals {
  const sum = (of: (exercise: AuditedExercise) => number | boolean | undefined): number =>
    exercises.reduce((total, exercise) => total + Number(of(exercise) ?? 0), 0)
  return {
    passed: sum(({ status }) => status === 'passed'),
    tests: sum(({ passed }) => passed),
    typed: sum(({ typeErrors }) => typeErrors?.length === 0),
    changes: sum(({ mutation }) => mutation?.changes),
    failed: sum(({ mutation }) => mutation?.failed),
    caught: sum(({ mutation }) => mutation?.caught),
    refused: sum(({ mutation }) => mutation?.refused.length),
    failing: sum(({ mutation }) => mutation?.failing.length),
  }
}

function lineOf({ slug, status, passed, failures, typeErrors, mutation }: AuditedExercise): string {
  const counts = [
    `${count(passed, 'test')} passed`,
    failures.length > 0 && `${failures.length} failed`,
    typeErrors?.length && count(typeErrors.length, 'type error'),
    mutation && `${mutation.failed} of ${count(mutation.changes, 'change')} caught`,
  ]
  const label = status === 'passed' ? paint('green', 'ok  ') : paint('red', 'FAIL')
  return `${label} ${slug}: ${counts.filter(Boolean).join(', ')}`
}

function summary(
  { target, exercises }: AuditResult,
  totals: Totals,
  options: AuditOptions,
): string[] {
  const all = count(exercises.length, 'exercise')
  return [
    `${totals.passed} of ${all} passed with the target ${target} (${count(totals.tests, 'test')} passed).`,
    options.types && `Types: no error in ${totals.typed} of ${all}.`,
    options.mutate &&
      `Mutation: ${totals.failed} of ${count(totals.changes, 'change')} made a test fail.\n` +
        `Cases: ${totals.caught} caught every change, ${totals.refused} had no value to change, ` +
        `${totals.failing} already failed.`,
  ].filter((line) => typeof line === 'string')
}

import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import type { RunContext, RunResult, StagedJob, TestOutcome } from '../../../engine/runner.ts'
import { compileFailure } from '../../../runner/compile-errors.ts'
import { relativePath } from '../../../support/files/paths.ts'
import { writeScratch } from '../../../support/files/scratch.ts'
import { readSettings } from '../../../track/settings.ts'
import { unskip } from '../site.ts'
import { BUILD_SECONDS } from '../../shared/runner.ts'
import {
  dependenciesOf,
  HOW_TO_GET_JARS,
  localRepositories,
  newerAssertJ,
  sharedJars,
} from './jars.ts'
import { Jvm, type HostEvent } from './jvm.ts'

/** Warming up a JVM takes about as long as this many jobs. */
const JOBS_PER_JVM = 24
const MAX_JVMS = 4

/**
 * Compiles and runs the jobs in a few JVMs. A JVM is replaced if a job hangs, exits, or leaves
 * threads running.
 */
export async function runJava(
  context: RunContext,
  jobs: readonly StagedJob[],
): Promise<RunResult[]> {
  const repositories = localRepositories()
  const jars = sharedJars(context.root, readSettings(context.root).verify.libraries, repositories)
  const results: RunResult[] = []
  const queue = [...jobs.entries()]

  const runQueue = async (): Promise<void> => {
    const folder = fs.mkdtempSync(path.join(context.scratch, 'jvm-'))
    let jvm: Jvm | undefined
    try {
      for (let entry = queue.shift(); entry; entry = queue.shift()) {
        const [index, job] = entry
        jvm ??= await Jvm.start(jars, folder)
        const dependencies = dependenciesOf(job.folder, repositories)
        unskipUnlisted(job)
        replaceContents(job.folder, folder)
        jvm.send(
          job.folder,
          dependencies.flatMap(({ jar }) => jar ?? []),
        )
        const events = await collectEvents(jvm, context.timeout)
        results[index] =
          explainErrors(events, job, jars, dependencies) ?? resultOf(events, context.timeout)
        context.onDone(index)
        if (events.at(-1)!.fields.clean === 'true') continue
        await jvm.stop()
        jvm = undefined
      }
    } finally {
      queue.length = 0
      await jvm?.stop()
    }
  }
  const amount = Math.min(os.availableParallelism(), MAX_JVMS, jobs.length / JOBS_PER_JVM)
  const workers = Array.from({ length: Math.max(Math.floor(amount), 1) }, runQueue)
  await Promise.allSettled(workers)
  await Promise.all(workers)
  return results
}

/** The site un-skips every file that is named like a test, whether or not the exercise lists it. */
function unskipUnlisted({ folder, tests }: StagedJob): void {
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const file = path.join(folder, name)
    if (name.endsWith('Test.java') && !tests.includes(file))
      writeScratch(file, unskip(fs.readFileSync(file, 'utf8')))
  }
}

/** A JVM cannot change its working folder, so each job's files are copied into that folder. */
function replaceContents(from: string, to: string): void {
  for (const name of fs.readdirSync(to)) fs.rmSync(path.join(to, name), { recursive: true })
  fs.cpSync(from, to, { recursive: true })
}

/** Collects a job's events until the job ends, and adds the time in seconds to each. */
async function collectEvents(jvm: Jvm, timeout: number): Promise<TimedEvent[]> {
  const events: TimedEvent[] = []
  let deadline = Date.now() + BUILD_SECONDS * 1000
  for (;;) {
    const event = await jvm.next(deadline)
    events.push({ ...event, time: Date.now() / 1000 })
    if (['done', 'late', 'ended'].includes(event.kind)) return events
    if (event.kind === 'compiled') deadline = Date.now() + timeout * 1000
  }
}

type TimedEvent = HostEvent & { time: number }

function resultOf(events: readonly TimedEvent[], timeout: number): RunResult {
  const tests = events.filter(({ kind }) => kind === 'test').map(outcomeOf)
  const compiled = events.find(({ kind }) => kind === 'compiled')
  const [before, last] = [events.at(-2), events.at(-1)!]
  if (last.kind === 'done') return { tests, seconds: compiled && last.time - compiled.time }

  const during = before?.kind === 'started' ? `\nThe test ${before.fields.name} was running.` : ''
  if (last.kind === 'ended') {
    const { how, errorLines } = last.fields
    return { tests, fault: `The JVM ended with ${how}.${during}\n${errorLines}`.trim() }
  }
  const fault = compiled
    ? `It did not finish in ${timeout} s.${during}`
    : `The build did not finish in ${BUILD_SECONDS} s.`
  return { tests, fault, timedOut: true }
}

function outcomeOf({ fields: { name = '', status, message, seconds } }: HostEvent): TestOutcome {
  return {
    name,
    status: status as TestOutcome['status'],
    ...(message && { message }),
    ...(seconds && { seconds: Number(seconds) }),
  }
}

/**
 * The result of a job that did not compile, or `undefined` if it did. The result says if the cause
 * is a missing library.
 */
function explainErrors(
  events: readonly HostEvent[],
  { folder }: StagedJob,
  jars: readonly string[],
  dependencies: ReturnType<typeof dependenciesOf>,
): RunResult | undefined {
  const found = events.filter(({ kind }) => kind === 'error').map(({ fields }) => fields)
  if (found.length === 0) return undefined
  const errors = found.map(({ file = '', line, message = '' }) => ({
    file: relativePath(folder, path.resolve(folder, file)),
    line: Number(line) > 0 ? Number(line) : undefined,
    message,
  }))
  const output = errors.map(({ file, line = 1, message }) => `${file}:${line}: ${message}`)

  const messagesWithCode = (code: string): string[] =>
    found
      .filter((error) => error.code === `compiler.err.${code}`)
      .map(({ message = '' }) => message)
  const isAssertionMissing = errors.every(({ message }) =>
    /location: \w+ org\.assertj\./.test(message),
  )
  const version = isAssertionMissing ? newerAssertJ(folder, jars) : undefined
  const missing = [
    ...(version ? [`AssertJ ${version}, which the exercise's build file names`] : []),
    ...(messagesWithCode('doesnt.exist').some((message) =>
      message.includes('org.assertj.core.api '),
    )
      ? ['AssertJ with "apt install libassertj-core-java"']
      : []),
    ...dependencies.flatMap(({ artifact, jar }) => {
      if (jar)
        return messagesWithCode('cant.access').length > 0 ? `the dependencies of ${artifact}` : []
      return messagesWithCode('doesnt.exist').length > 0 ? artifact : []
    }),
  ]
  if (missing.length === 0) return compileFailure(output.join('\n'), errors)
  return {
    tests: [],
    fault: `A library is missing.\n${output[0]}`,
    install: `Install ${missing.join(' and ')}: ${HOW_TO_GET_JARS}.`,
  }
}

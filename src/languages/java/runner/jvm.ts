import path from 'node:path'
import { createInterface } from 'node:readline'
import { TrackgenError } from '../../../support/problem.ts'
import { checkTermination, lastLines, notInstalled, startGroup } from '../../../support/process.ts'
import { checkMachineErrors } from '../../../support/programs/machine-errors.ts'
import { findProgram, type SearchOptions } from '../../../support/programs/find.ts'
import { runtimePath } from '../../shared/runner.ts'

const INSTALL_JDK = 'Install a JDK, 17 or later: "apt install default-jdk-headless".'

const START_SECONDS = 120
const OPTIONS = [
  // A run is too short to benefit from the optimising compiler or a parallel collector.
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-XX:-UsePerfData',
  '-Xmx1g',
  // Use the site's settings, whatever the settings of this machine are.
  '-Dfile.encoding=UTF-8',
  '-Duser.language=en',
  '-Duser.country=US',
  '-Duser.timezone=UTC',
]

/**
 * An event from `runtime/Host.java`. `Jvm` adds two kinds: `late` when the deadline has passed, and
 * `ended` when the JVM has exited.
 */
export interface HostEvent {
  kind: 'ready' | 'error' | 'compiled' | 'started' | 'test' | 'done' | 'late' | 'ended'
  fields: Record<string, string>
}

/** A JVM that runs `runtime/Host.java`. */
export class Jvm {
  readonly #group
  readonly #lines: AsyncIterator<string>
  #errorOutput = ''
  #isStopped = false

  private constructor(jars: readonly string[], folder: string) {
    const classPath = ['-cp', jars.join(path.delimiter)]
    this.#group = startGroup(
      [javaCommand(), ...OPTIONS, ...classPath, runtimePath('java', 'Host.java')],
      { cwd: folder, buffer: false, env: { LC_ALL: 'C.UTF-8' } },
      () => notInstalled('java', { java: INSTALL_JDK }),
    )
    const { stdin, stdout, stderr } = this.#group.subprocess
    this.#lines = createInterface({ input: stdout })[Symbol.asyncIterator]()
    stderr.on('data', (chunk) => (this.#errorOutput = `${this.#errorOutput}${chunk}`.slice(-4000)))
    // A write fails if the JVM has exited. `next` reports that, when the output ends.
    stdin.on('error', () => undefined)
  }

  /** Starts a JVM in `folder`, and waits until it is ready for jobs. */
  static async start(jars: readonly string[], folder: string): Promise<Jvm> {
    const jvm = new Jvm(jars, folder)
    const { kind } = await jvm.next(Date.now() + START_SECONDS * 1000)
    if (kind === 'ready') return jvm
    await jvm.stop()
    throw new TrackgenError('Java cannot start the test runner.', {
      detail: lastLines(jvm.#errorOutput),
      hint: `${INSTALL_JDK} If "libraries" under [verify] in trackgen.toml lists JUnit, it must list all of JUnit's jars.`,
    })
  }

  send(folder: string, jars: readonly string[]): void {
    this.#group.subprocess.stdin.write(`${[folder, ...jars].map(encodeURIComponent).join(' ')}\n`)
  }

  /** Waits for the next event. After `late` or `ended`, the JVM can only be stopped. */
  async next(deadline: number): Promise<HostEvent> {
    let timer: NodeJS.Timeout | undefined
    const late = new Promise<HostEvent>((resolve) => {
      const wait = Math.min(deadline - Date.now(), 2 ** 31 - 1)
      timer = setTimeout(() => resolve({ kind: 'late', fields: {} }), wait)
    })
    return Promise.race([this.#read(), late]).finally(() => clearTimeout(timer))
  }

  async stop(): Promise<void> {
    this.#isStopped = true
    this.#group.kill()
    await this.#group.subprocess
  }

  async #read(): Promise<HostEvent> {
    for (let line = await this.#lines.next(); !line.done; line = await this.#lines.next()) {
      if (!line.value.startsWith('trackgen=')) continue
      const { trackgen, ...fields } = Object.fromEntries(new URLSearchParams(line.value))
      return { kind: trackgen as HostEvent['kind'], fields }
    }
    const { code, signal, exitCode } = await this.#group.subprocess
    if (!this.#isStopped) {
      checkTermination('The JVM', { code, signal })
      checkMachineErrors('The JVM', this.#errorOutput)
    }
    const errorLines = this.#errorOutput.trim().split('\n', 3).join('\n')
    return { kind: 'ended', fields: { how: signal ?? `exit code ${exitCode}`, errorLines } }
  }
}

/** The `java` command of the JDK that Gradle would use. */
export function javaCommand(options: SearchOptions = {}): string {
  const home = (options.env ?? process.env).JAVA_HOME
  return (home && findProgram(path.resolve(home, 'bin', 'java'), options)) || 'java'
}

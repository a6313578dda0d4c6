import path from 'node:path'
import { createInterface } from 'node:readline'
import { TrackgenError } from '../../../support/problem.ts'
import { checkEnding, lastLines, notInstalled, startGroup } from '../../../support/process.ts'
import { checkComplaints } from '../../../support/programs/complaints.ts'
import { findProgram, type SearchOptions } from '../../../support/programs/find.ts'
import { runtimePath } from '../../shared/runtime.ts'

const INSTALL_JDK = 'Install a JDK, 17 or later: "apt install default-jdk-headless".'

const START_SECONDS = 120
const OPTIONS = [
  // A run is too short for the optimising compiler or a parallel collector to pay.
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-XX:-UsePerfData',
  '-Xmx1g',
  // As on the site, whatever the maintainer's own settings are.
  '-Dfile.encoding=UTF-8',
  '-Duser.language=en',
  '-Duser.country=US',
  '-Duser.timezone=UTC',
]

/** What `runtime/Host.java` reports. The last two kinds are added here. */
export interface HostEvent {
  kind: 'ready' | 'error' | 'compiled' | 'started' | 'test' | 'done' | 'late' | 'ended'
  fields: Record<string, string>
}

/** One running `runtime/Host.java`. */
export class Jvm {
  readonly #group
  readonly #lines: AsyncIterator<string>
  #complaints = ''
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
    stderr.on('data', (chunk) => (this.#complaints = `${this.#complaints}${chunk}`.slice(-4000)))
    // A JVM that has ended shows as the end of its output.
    stdin.on('error', () => undefined)
  }

  /** Starts one in `folder`, and waits until it takes jobs. */
  static async start(jars: readonly string[], folder: string): Promise<Jvm> {
    const jvm = new Jvm(jars, folder)
    const { kind } = await jvm.next(Date.now() + START_SECONDS * 1000)
    if (kind === 'ready') return jvm
    await jvm.stop()
    throw new TrackgenError('Java cannot start the test runner.', {
      detail: lastLines(jvm.#complaints),
      hint: `${INSTALL_JDK} If libraries under [verify] in trackgen.toml has JUnit, it must have all of it.`,
    })
  }

  send(folder: string, jars: readonly string[]): void {
    this.#group.subprocess.stdin.write(`${[folder, ...jars].map(encodeURIComponent).join(' ')}\n`)
  }

  /** The next event. After `late` or `ended`, only `stop` is of use. */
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
      checkEnding('The JVM', { code, signal })
      checkComplaints('The JVM', this.#complaints)
    }
    const complaints = this.#complaints.trim().split('\n', 3).join('\n')
    return { kind: 'ended', fields: { how: signal ?? `exit code ${exitCode}`, complaints } }
  }
}

/** The JDK that Gradle would use. */
export function javaCommand(options: SearchOptions = {}): string {
  const home = (options.env ?? process.env).JAVA_HOME
  return (home && findProgram(path.resolve(home, 'bin', 'java'), options)) || 'java'
}

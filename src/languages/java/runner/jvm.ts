import path from 'node:path'
import { createInterface } from 'node:readline'
import { exists } from '../../../support/files/paths.ts'
import { TrackgenError } from '../../../support/problem.ts'
import { lastLines, notInstalled, startGroup } from '../../../support/process.ts'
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

  private constructor(jars: readonly string[], folder: string) {
    const classPath = ['-cp', jars.join(path.delimiter)]
    this.#group = startGroup(
      [javaCommand(), ...OPTIONS, ...classPath, runtimePath('java', 'Host.java')],
      { cwd: folder, buffer: false, env: { LC_ALL: 'C.UTF-8' } },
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
    const { code } = await jvm.stop()
    if (code === 'ENOENT') throw notInstalled('java', { java: INSTALL_JDK })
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

  async stop(): Promise<{ code?: string }> {
    this.#group.kill()
    return this.#group.subprocess
  }

  async #read(): Promise<HostEvent> {
    for (let line = await this.#lines.next(); !line.done; line = await this.#lines.next()) {
      if (!line.value.startsWith('trackgen=')) continue
      const { trackgen, ...fields } = Object.fromEntries(new URLSearchParams(line.value))
      return { kind: trackgen as HostEvent['kind'], fields }
    }
    const { signal, exitCode } = await this.#group.subprocess
    const complaints = this.#complaints.trim().split('\n', 3).join('\n')
    return { kind: 'ended', fields: { how: signal ?? `exit code ${exitCode}`, complaints } }
  }
}

/** The JDK that Gradle would use. */
function javaCommand(): string {
  const own = path.join(process.env.JAVA_HOME ?? '', 'bin', 'java')
  return process.env.JAVA_HOME && exists(own) ? own : 'java'
}

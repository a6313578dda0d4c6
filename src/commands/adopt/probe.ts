import readline from 'node:readline'
import { lastLines, notInstalled, startGroup } from '../../support/process.ts'
import type { ProbeReply, ProbeRequest } from '../../engine/adoption.ts'

export interface ProbeOptions {
  command: readonly string[]
  folder: string
  install?: Record<string, string>
}

/** A reply, or the news that the process died, which it cannot give itself. */
export type Answer = ProbeReply & { crash?: string }

const PREFIX = '@probe '
const LOAD_SECONDS = 30
/** What a probe gets beyond a request's limit, before it is taken to be stuck and is killed. */
const GRACE_SECONDS = 3

interface Child {
  next(seconds: number): Promise<Answer>
  send(request: ProbeRequest): void
  stop(): Promise<void>
}

/** Evaluates code against a solution in a child process, which is started anew if it dies. */
export class Probe {
  readonly #options: ProbeOptions
  #child: Child | undefined

  constructor(options: ProbeOptions) {
    this.#options = options
  }

  /** Loads the solution. The answer's `members` are its exports. */
  start(): Promise<Answer> {
    this.#child = startChild(this.#options)
    return this.#next(this.#child, LOAD_SECONDS)
  }

  async ask(request: ProbeRequest): Promise<Answer> {
    const loaded = this.#child ? undefined : await this.start()
    if (!this.#child) return loaded!
    this.#child.send(request)
    return this.#next(this.#child, request.limit + GRACE_SECONDS)
  }

  async stop(): Promise<void> {
    const child = this.#child
    this.#child = undefined
    await child?.stop()
  }

  async #next(child: Child, seconds: number): Promise<Answer> {
    const answer = await child.next(seconds)
    if (answer.crash !== undefined) await this.stop()
    return answer
  }
}

function startChild({ command, folder, install }: ProbeOptions): Child {
  // Away from UTC, a date in local time differs from one in UTC, so the search can tell them apart.
  const { subprocess, kill } = startGroup(command, {
    cwd: folder,
    env: { TZ: 'Asia/Kolkata' },
    buffer: false,
  })
  let complaints = ''
  subprocess.stderr.on('data', (chunk) => (complaints = (complaints + String(chunk)).slice(-2000)))
  subprocess.stdin.on('error', () => {})
  const lines = readline.createInterface({ input: subprocess.stdout })[Symbol.asyncIterator]()

  const read = async (): Promise<Answer> => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.startsWith(PREFIX))
        return JSON.parse(line.value.slice(PREFIX.length)) as ProbeReply
    }
    const { code, signal, exitCode } = await subprocess
    if (code === 'ENOENT') throw notInstalled(command[0] ?? '', install)
    return {
      crash: `its process ended with ${signal ?? `exit code ${exitCode}`}${complaints && `: ${lastLines(complaints, 1)}`}`,
    }
  }
  return {
    send: (request) => void subprocess.stdin.write(`${JSON.stringify(request)}\n`),
    async next(seconds) {
      let isStuck = false
      const timer = setTimeout(() => {
        isStuck = true
        kill()
      }, seconds * 1000)
      const answer = await read().finally(() => clearTimeout(timer))
      return isStuck ? { timedOut: true, crash: 'it ran out of time' } : answer
    },
    async stop() {
      kill()
      await subprocess
    },
  }
}

// Kills a program and all its descendants, even if trackgen itself is killed first.
import { spawn, spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import type { Socket } from 'node:net'

/**
 * A shell function that kills a process, its group and its descendants. Some descendants, such as
 * `timeout`, have their own group. Each process is stopped first, so that it cannot start others.
 */
const KILL_TREE = `kill_tree() {
  kill -s STOP -- "-$1" "$1"
  for child in $(cat /proc/"$1"/task/*/children || pgrep -P "$1"); do kill_tree "$child"; done
  kill -s KILL -- "-$1" "$1"
}`

/** Every program gets this variable, so that on Linux it can be found before its id is known. */
export const RUN_ID_ENV = { TRACKGEN_RUN: randomUUID() }

/**
 * The watchdog's script. Each line of its input lists the running programs, or is `-` while a
 * program is starting. The input ends when trackgen ends. The search for the environment variable
 * also finds daemons that have left their program's process tree.
 */
const WATCHDOG = `${KILL_TREE}
while read -r line; do busy=$line; [ "$line" = - ] || running=$line; done
[ -n "$busy" ] || exit
for pid in $running; do kill_tree "$pid"; done
for file in $(grep -lF ${RUN_ID_ENV.TRACKGEN_RUN} /proc/[0-9]*/environ); do
  file=\${file#/proc/}
  kill_tree "\${file%/*}"
done`

const SHELL_ENV = { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` }

/** The command that kills a running process and its descendants. */
export function killCommand(pid: number, platform: NodeJS.Platform): [string, ...string[]] {
  return platform === 'win32'
    ? ['taskkill', '/PID', String(pid), '/T', '/F']
    : ['/bin/sh', '-c', `${KILL_TREE}\nkill_tree ${pid}`]
}

export function killTree(pid: number): void {
  const [program, ...args] = killCommand(pid, process.platform)
  const env = process.platform === 'win32' ? process.env : SHELL_ENV
  const { error } = spawnSync(program, args, { env, stdio: 'ignore', windowsHide: true })
  // The machine may be unable to start one more process.
  if (error) sendKill(process.platform === 'win32' ? pid : -pid)
}

/** Kills the processes that a finished program left running. Windows cannot find those. */
export function killLeftovers(pid: number): void {
  if (process.platform !== 'win32') sendKill(-pid)
}

function sendKill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL')
  } catch {
    // The process has already ended.
  }
}

const running = new Set<number>()
let watchdog: Socket | undefined

/**
 * No handler runs on SIGKILL, so a small shell waits for trackgen to end and then kills whatever is
 * still running. Call this before starting a program, and call the returned function right after.
 */
export function startWatchdog(): (pid: number) => () => void {
  if (!watchdog && process.platform !== 'win32') {
    const shell = spawn('/bin/sh', ['-c', WATCHDOG], {
      cwd: '/',
      env: SHELL_ENV,
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    })
    const forget = (): void => (watchdog = undefined)
    shell.on('error', forget).unref()
    watchdog = shell.stdin as Socket | undefined
    watchdog?.on('error', forget).unref()
  }
  watchdog?.write('-\n')
  return watch
}

/** Adds a program to the watchdog's list, and returns the function that removes it. */
function watch(pid: number): () => void {
  const send = (): void => void watchdog?.write(`${[...running].join(' ')}\n`)
  running.add(pid)
  send()
  return () => {
    running.delete(pid)
    send()
  }
}

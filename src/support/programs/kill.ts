// Ends a program and all that it started, even if trackgen itself is killed first.
import { spawn, spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import type { Socket } from 'node:net'

/**
 * A shell function that kills a process, its group and its descendants. Some descendants, such as
 * `timeout`, have a group of their own. Each process is stopped first, so that it starts no more.
 */
const KILL_TREE = `kill_tree() {
  kill -s STOP -- "-$1" "$1"
  for child in $(cat /proc/"$1"/task/*/children || pgrep -P "$1"); do kill_tree "$child"; done
  kill -s KILL -- "-$1" "$1"
}`

/** Every program gets this variable, by which Linux can find it before its id is known. */
export const RUN_MARK = { TRACKGEN_RUN: randomUUID() }

/**
 * Each line lists the programs that are running, or is a `-` while one is starting. The input ends
 * when trackgen does. The mark also finds the daemons that have left their program's tree.
 */
const WATCHDOG = `${KILL_TREE}
while read -r line; do busy=$line; [ "$line" = - ] || running=$line; done
[ -n "$busy" ] || exit
for pid in $running; do kill_tree "$pid"; done
for file in $(grep -lF ${RUN_MARK.TRACKGEN_RUN} /proc/[0-9]*/environ); do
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

/** Kills what a program that has ended left running. Windows keeps no record of that. */
export function killLeftovers(pid: number): void {
  if (process.platform !== 'win32') sendKill(-pid)
}

function sendKill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL')
  } catch {
    // It has ended already.
  }
}

const running = new Set<number>()
let watchdog: Socket | undefined

/**
 * No handler runs on SIGKILL, so a small shell waits for trackgen to end and then kills what is
 * still running. Call this before starting a program, and the function that it returns right after.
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

/** Puts a program on the watchdog's list, and returns the function that takes it off. */
function watch(pid: number): () => void {
  const send = (): void => void watchdog?.write(`${[...running].join(' ')}\n`)
  running.add(pid)
  send()
  return () => {
    running.delete(pid)
    send()
  }
}

// Loaded before trackgen. It causes a failure at the nth file that is written below the current folder,
// or, with the kind `scratch`, in a run's temporary folder.
import childProcess, { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import path from 'node:path'
import process from 'node:process'

const { kind, at, command, code, room = 0 } = JSON.parse(process.env.TRACKGEN_FAULT)
// The processes that this one starts are spared.
delete process.env.NODE_OPTIONS

if (kind === 'start') {
  // It is killed as soon as it has started `command`, before it can note the new process's id.
  const { spawn } = childProcess
  childProcess.spawn = (program, ...rest) => {
    const child = spawn(program, ...rest)
    if (program !== command[0]) return child
    fs.writeSync(1, String(child.pid))
    process.kill(process.pid, 'SIGKILL')
  }
  syncBuiltinESMExports()
}

const write = fs.writeFileSync
let writes = 0

fs.writeFileSync = (file, content, options) => {
  const place = kind === 'scratch' ? /trackgen-run-\w+\/work\// : undefined
  const isTarget =
    typeof file === 'string' && (place?.test(file) ?? file.startsWith(process.cwd() + path.sep))
  if (!isTarget || content.length < room || ++writes !== at) return write(file, content, options)
  if (kind === 'scratch') throw Object.assign(new Error(`${code}: refused, write`), { code })
  if (kind === 'meanwhile') {
    write(file, content, options)
    spawnSync(process.execPath, command, { stdio: 'ignore' })
    return
  }
  write(file, content.slice(0, content.length / 2), options)
  if (kind === 'kill') process.kill(process.pid, 'SIGKILL')
  throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' })
}

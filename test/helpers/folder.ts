import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { onTestFinished } from 'vitest'

/** Paths to contents. An object is written as JSON. */
export type Files = Record<string, string | Buffer | object>

/** A throwaway folder, removed when the test ends. */
export class Folder {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'trackgen-test-')))

  constructor(files: Files = {}) {
    onTestFinished(() => fs.rmSync(this.root, { recursive: true, force: true }))
    this.write(files)
  }

  path(...segments: string[]) {
    return path.join(this.root, ...segments)
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content)
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true })
      fs.writeFileSync(this.path(name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`)
    }
    return this
  }

  /** Copies a folder's content in, writable even if the original is not. */
  copy(from: string, to = '.') {
    for (const name of filesBelow(from)) {
      this.write({ [path.join(to, name)]: fs.readFileSync(path.join(from, name)) })
    }
    return this
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8')
  }

  edit(name: string, change: (text: string) => string) {
    return this.write({ [name]: change(this.read(name)) })
  }

  has(name: string) {
    return fs.existsSync(this.path(name))
  }

  remove(name: string) {
    fs.rmSync(this.path(name), { recursive: true })
    return this
  }

  /** Every file's bytes, to show that a command changed nothing. */
  snapshot() {
    return Object.fromEntries(
      filesBelow(this.root).map((name) => [name, fs.readFileSync(this.path(name), 'latin1')]),
    )
  }
}

function filesBelow(folder: string) {
  return (fs.readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => fs.lstatSync(path.join(folder, name)).isFile())
    .sort()
}

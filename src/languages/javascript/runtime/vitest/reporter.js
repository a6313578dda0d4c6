import fs from 'node:fs'
import process from 'node:process'
import { clearInterval, setInterval } from 'node:timers'
import { stripVTControlCharacters } from 'node:util'

const CHECK_MS = 200
const MAX_TEXT = 2000

/** Writes `<test file>.result` for each file, and kills a file's process at the time limit. */
export class Reporter {
  /** By test file: its module, and the time that its process was first seen. */
  #running = new Map()
  #timeout
  #timer

  constructor(timeout) {
    this.#timeout = timeout
  }

  onTestRunStart(specifications) {
    for (const { moduleId } of specifications) this.#running.set(moduleId, {})
    this.#timer = setInterval(() => this.#check(), CHECK_MS)
  }

  onTestModuleCollected(module) {
    const state = this.#running.get(module.moduleId)
    if (state) state.module = module
  }

  onTestModuleEnd(module) {
    const errors = [module, ...module.children.allSuites()].flatMap((suite) => suite.errors())
    const error = errors.find(({ message }) => !/^No test (?:suite )?found/.test(message))
    const fault = error && `The suite fails outside its tests: ${describe(error)}`
    this.#finish(module.moduleId, module, {
      fault,
      compileErrors: error && syntaxErrors(error, module.project.config.root),
    })
  }

  onTestRunEnd(_modules, unhandledErrors) {
    clearInterval(this.#timer)
    for (const error of unhandledErrors) {
      const file = `${error.VITEST_TEST_PATH}.result`
      if (!fs.existsSync(file)) continue
      const result = JSON.parse(fs.readFileSync(file, 'utf8'))
      write(file, { fault: `An error was left unhandled: ${describe(error)}`, ...result })
    }
  }

  #check() {
    for (const [file, state] of this.#running) {
      if (!fs.existsSync(`${file}.running`)) continue
      state.since ??= Date.now()
      const [pid, ...titles] = fs.readFileSync(`${file}.running`, 'utf8').trim().split('\n')
      const where = titles.length > 0 ? `, in the test ${titles.at(-1)}` : ''
      if (!(Number(pid) > 0)) continue
      if (!signal(Number(pid), 0)) {
        // The last messages of a dead process may still arrive, so wait for one more check.
        if (state.isDead)
          this.#finish(file, state.module, { fault: `The test process crashed${where}.` })
        state.isDead = true
      } else if (Date.now() - state.since >= this.#timeout * 1000) {
        signal(Number(pid), 'SIGKILL')
        const fault = `It did not finish in ${this.#timeout} s${where}.`
        this.#finish(file, state.module, { fault, timedOut: true })
      }
    }
  }

  #finish(file, module, ending) {
    if (!this.#running.delete(file)) return
    const tests = [...(module?.children.allTests() ?? [])].flatMap(outcomeOf)
    write(`${file}.result`, { tests, seconds: module && secondsOf(module), ...ending })
  }
}

function signal(pid, name) {
  try {
    return process.kill(pid, name)
  } catch {
    return false
  }
}

function write(file, result) {
  fs.writeFileSync(`${file}.part`, JSON.stringify(result))
  fs.renameSync(`${file}.part`, file)
}

function secondsOf(module) {
  const { collectDuration, duration } = module.diagnostic()
  return (collectDuration + duration) / 1000
}

/** Reads an error from Vite's transform step. It names a file, but not always a line. */
function syntaxErrors({ message, ...error }, root) {
  const text = shorten(message).trim()
  const { id, loc } = error.__vitest_rollup_error__ ?? error
  if (!id || text.startsWith('Failed to resolve')) return undefined
  const file = id.startsWith(root) ? id : root + id
  const line = loc?.line ?? (Number(/:(\d+):\d+/.exec(text)?.[1]) || undefined)
  // The first line only counts the errors.
  const cause = /^.* with \d+ errors?:\s+(?:\[\w+\] )?(.*)/.exec(text)?.[1]
  return [{ file, line, message: cause ?? text }]
}

function outcomeOf(test) {
  const { state, errors = [] } = test.result()
  if (state === 'pending') return []
  const names = []
  for (let item = test; item.type !== 'module'; item = item.parent) names.unshift(item.name)
  const [error] = errors
  const shown = (value) =>
    error?.expected === error?.actual || value === undefined ? undefined : shorten(String(value))
  return {
    name: names.join(' -> '),
    status: state,
    seconds: (test.diagnostic()?.duration ?? 0) / 1000,
    message: error && describe(error),
    expected: shown(error?.expected),
    actual: shown(error?.actual),
  }
}

function describe({ name, message }) {
  return shorten(!name || name === 'AssertionError' ? String(message) : `${name}: ${message}`)
}

function shorten(text) {
  const plain = stripVTControlCharacters(text)
  return plain.length > MAX_TEXT ? `${plain.slice(0, MAX_TEXT)}...` : plain
}

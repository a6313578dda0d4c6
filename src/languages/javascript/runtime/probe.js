// The probe of `trackgen adopt` for JavaScript and TypeScript; src/engine/adoption.ts has the protocol.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import process from 'node:process'
import readline from 'node:readline'
import vm from 'node:vm'
import { transform } from 'sucrase'
import { encode, isAccident, membersOf } from './values.js'

const [solution, moduleName] = process.argv.slice(2)
const modules = new Map()
const write = process.stdout.write.bind(process.stdout)
const reply = (answer) => write(`\n@probe ${JSON.stringify(answer)}\n`)

process.stdout.write = process.stderr.write = () => true
process.on('unhandledRejection', () => {})
// Literals may use it, as templates/javascript/support.eta has it.
globalThis.listOf = (text) => text.trim().split(/\s+/)

function load(file) {
  if (modules.has(file)) return modules.get(file).exports
  const module = { exports: {} }
  modules.set(file, module)
  const transforms = /\.[cm]?ts$/.test(file) ? ['typescript', 'imports'] : ['imports']
  const { code } = transform(fs.readFileSync(file, 'utf8'), {
    transforms,
    disableESTransforms: true,
  })
  const require = (specifier) => {
    const base = path.resolve(path.dirname(file), specifier)
    const names = specifier.startsWith('.')
      ? [base, `${base}.ts`, `${base}.js`, base.replace(/js$/, 'ts')]
      : []
    const source = names.find((name) => /\.[cm]?[jt]s$/.test(name) && fs.existsSync(name))
    return source ? load(source) : createRequire(file)(specifier)
  }
  vm.compileFunction(code, ['exports', 'module', 'require'], { filename: file })(
    module.exports,
    module,
    require,
  )
  return module.exports
}

/** Only code that vm starts can be stopped at a time limit, so `work` is started through it. */
function attempt(limit, work) {
  const progress = { inSetup: false }
  globalThis.probeWork = () => {
    try {
      return work(progress)
    } catch (error) {
      return {
        error: {
          message: String(error?.message ?? error),
          classes: [...exportedClassesOf(error), 'Error'],
          isAccident: isAccident(error),
          ...progress,
        },
      }
    }
  }
  try {
    return vm.runInThisContext('probeWork()', { timeout: Math.ceil(limit * 1000) })
  } catch {
    return { timedOut: true }
  }
}

/** Only these count: `toThrow(new RangeError('x'))` names a class, but checks just the message. */
function exportedClassesOf(error) {
  const isKind = (name) => scope[name]?.prototype instanceof Error && error instanceof scope[name]
  return Object.keys(scope).filter(isKind)
}

let scope = {}
reply(
  attempt(10, () => {
    const { default: whole, ...named } = load(path.resolve(solution))
    const alias =
      moduleName || (/^[A-Za-z]\w*$/.test(whole?.name ?? '') && whole.name) || 'solution'
    const hasDefault = whole !== undefined && !(alias in named)
    scope = hasDefault ? { ...named, [alias]: whole } : named
    return {
      members: membersOf(scope).map((member) => ({
        ...member,
        isDefault: hasDefault && member.name === alias,
      })),
    }
  }),
)

for await (const line of readline.createInterface({ input: process.stdin })) {
  const { setup, code, limit, describe } = JSON.parse(line)
  reply(
    attempt(limit, (progress) => {
      const steps = ['probe.inSetup = true', ...setup, 'probe.inSetup = false', `return (${code})`]
      const value = vm.compileFunction(`'use strict';\n${steps.join(';\n')}`, ['probe'], {
        contextExtensions: [scope],
      })(progress)
      return { value: encode(value), members: describe ? membersOf(value) : undefined }
    }),
  )
}
process.exit()

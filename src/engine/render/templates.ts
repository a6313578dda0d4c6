import path from 'node:path'
import { Eta, EtaParseError, EtaRuntimeError } from 'eta'
import { messageOf, TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { exists, refuseBackslash } from '../../support/files/paths.ts'
import { readText, withLineEnds } from '../../support/files/text.ts'
import { findBuiltIn } from './built-in.ts'
import { markLineBreaks, restoreInPart, restoreLineBreaks } from './line-breaks.ts'
import { fixLineTracking } from './line-tracking.ts'

/** Renders Eta templates. The track's `templates/` overrides the built-in ones by name. */
export class Templates {
  /** Every file that was read or looked for. */
  readonly files = new Set<string>()
  readonly #root: string
  readonly #shared: object
  readonly #eta: Eta
  readonly #resolved = new Map<string, string>()
  #lastRead: string | undefined
  #literal: (value: unknown) => string = String
  #isExact = false

  /** Every template gets the fields of `shared` in `it`, in addition to its own data. */
  constructor(root: string, shared: object = {}) {
    this.#root = root
    this.#shared = shared
    // Eta's default escaping is for HTML. Here <%= %> writes a literal, so that data never becomes
    // code.
    this.#eta = new Eta({
      cache: true,
      debug: true,
      escapeFunction: (value) => this.#literal(value),
      plugins: [markLineBreaks, fixLineTracking],
      // Restore line breaks in captured text straight away, because the template may indent or
      // quote it.
      functionHeader: 'capture = ((inner) => (write) => this.finishPart(inner(write)))(capture);',
    })
    const finishPart = (text: string): string => restoreInPart(text, this.#isExact)
    Object.assign(this.#eta, { finishPart })
    // Eta also calls `render` for an included template, and for a layout with its body.
    const render = this.#eta.render.bind(this.#eta)
    this.#eta.render = (template, data: { body?: unknown }, meta) => {
      const body = typeof data.body === 'string' && { body: finishPart(data.body) }
      return restoreLineBreaks(
        render(template, { ...shared, ...data, ...body }, meta),
        this.#isExact,
      )
    }
    this.#eta.resolvePath = (name, options) => this.#resolve(name, options?.filepath)
    this.#eta.readFile = (file) => {
      this.#lastRead = file
      return withLineEnds(readText(file)?.text ?? '', '\n')
    }
  }

  /**
   * Renders a template by its name, or by its absolute path. `<%= %>` writes its value with
   * `literal`.
   */
  render(name: string, data: object, literal: (value: unknown) => string): string {
    this.#literal = literal
    const file = this.#resolve(name)
    return this.#attempt(file, () => this.#eta.render(file, data))
  }

  /**
   * Like `render`, but keeps all of the template's empty lines, for a file that is not formatted
   * afterwards.
   */
  renderExactly(name: string, data: object, literal: (value: unknown) => string): string {
    this.#isExact = true
    try {
      return this.render(name, data, literal)
    } finally {
      this.#isExact = false
    }
  }

  /** Renders a template whose text is in the generator `file`. */
  renderText(
    text: string,
    file: string,
    data: object,
    literal: (value: unknown) => string,
  ): string {
    this.#literal = literal
    return this.#attempt(file, () =>
      restoreLineBreaks(this.#eta.renderString(text, { ...this.#shared, ...data }), false),
    )
  }

  #resolve(name: string, from?: string): string {
    const key = `${name}\0${from ?? ''}`
    if (!this.#resolved.has(key)) this.#resolved.set(key, this.#find(name, from))
    return this.#resolved.get(key)!
  }

  #find(name: string, from: string | undefined): string {
    const file = name.endsWith('.eta') ? name : `${name}.eta`
    const isPath = path.isAbsolute(name) || name.startsWith('.')
    const builtIn = isPath ? undefined : findBuiltIn(file)
    const own = isPath
      ? [path.resolve(from === undefined ? this.#root : path.dirname(from), file)]
      : (builtIn?.names ?? [file]).map((alias) => path.join(this.#root, 'templates', alias))
    // If an override includes its own name, that refers to the built-in template.
    if (builtIn && own.includes(from ?? '')) return builtIn.file
    const found = own.find(exists) ?? builtIn?.file
    for (const candidate of own) this.files.add(candidate)
    if (found === undefined && !path.isAbsolute(name)) refuseBackslash(name, { file: from })
    if (found === undefined)
      throw new TrackgenError(`There is no template ${quote(file)}.`, {
        file: own[0],
        hint: 'Check its name.',
      })
    return found
  }

  #attempt(file: string, render: () => string): string {
    this.#lastRead = undefined
    try {
      return render()
    } catch (thrown) {
      // Each enclosing template wraps the error. The innermost wrapper has the location.
      let [wrapper, error]: unknown[] = [undefined, thrown]
      while (error instanceof EtaRuntimeError) [wrapper, error] = [error, error.cause]
      if (error instanceof TrackgenError && error.problem.file) throw error
      const message = messageOf(error)
        .replace('Bad template syntax\n\n', '')
        .split('\n')[0]!
        .replace(/:$/, '')
      // A template is parsed as soon as it is read, so a syntax error is in the one that was read
      // last.
      const [, inFile = file, line] =
        error instanceof EtaParseError && this.#lastRead !== undefined
          ? [message, this.#lastRead, / at line (\d+)/.exec(message)?.[1]]
          : (/^(.+):(\d+)\n/.exec(messageOf(wrapper)) ?? [])
      const details = {
        file: inFile,
        line: line ? Number(line) : undefined,
        // A template inside a generator has no line number in a file, so quote the failing line
        // instead.
        detail: line ? undefined : /^ >> \d+\| (.*)/m.exec(messageOf(wrapper))?.[1]?.trim(),
        hint: 'Fix the template, then run the command again.',
      }
      throw new TrackgenError(`The template fails: ${message}`, details, thrown)
    }
  }
}

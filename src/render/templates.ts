import path from 'node:path'
import { Eta, EtaParseError } from 'eta'
import { packagePath } from '../base/package.ts'
import { messageOf, TrackgenError } from '../base/problem.ts'
import { quote } from '../base/words.ts'
import { exists } from '../files/paths.ts'
import { readText, withLineEnds } from '../files/text.ts'

/** Renders Eta templates. The track's `templates/` overrides the built-in ones by name. */
export class Templates {
  /** Every file that was read or looked for. */
  readonly files = new Set<string>()
  readonly #root: string
  readonly #eta: Eta
  readonly #resolved = new Map<string, string>()
  #lastRead: string | undefined
  #literal: (value: unknown) => string = String

  constructor(root: string) {
    this.#root = root
    // Eta's escaping is for HTML. Here it writes a literal, so that <%= %> keeps data as data.
    this.#eta = new Eta({
      cache: true,
      debug: true,
      escapeFunction: (value) => this.#literal(value),
    })
    this.#eta.resolvePath = (name, options) => this.#resolve(name, options?.filepath)
    this.#eta.readFile = (file) => {
      this.#lastRead = file
      return withLineEnds(readText(file)?.text ?? '', '\n')
    }
  }

  /** Renders a template by its name, or by its absolute path. `literal` serves `<%= %>`. */
  render(name: string, data: object, literal: (value: unknown) => string): string {
    this.#literal = literal
    const file = this.#resolve(name)
    return this.#attempt(file, () => this.#eta.render(file, data))
  }

  /** Renders a template that stands in the module `file`. */
  renderText(
    text: string,
    file: string,
    data: object,
    literal: (value: unknown) => string,
  ): string {
    this.#literal = literal
    return this.#attempt(file, () => this.#eta.renderString(text, data))
  }

  #resolve(name: string, from?: string): string {
    const file = name.endsWith('.eta') ? name : `${name}.eta`
    const isPath = path.isAbsolute(name) || name.startsWith('.')
    const candidates = isPath
      ? [path.resolve(from === undefined ? this.#root : path.dirname(from), file)]
      : [path.join(this.#root, 'templates', file), packagePath('templates', file)]
    // An override that includes its own name means the built-in template.
    if (!isPath && candidates[0] === from && exists(candidates[1]!)) return candidates[1]!
    const found = this.#resolved.get(candidates[0]!) ?? candidates.find(exists)
    this.files.add(candidates[0]!)
    if (found === undefined)
      throw new TrackgenError(`There is no template ${quote(file)}.`, {
        file: candidates[0],
        hint: 'Check its name.',
      })
    this.#resolved.set(candidates[0]!, found)
    return found
  }

  #attempt(file: string, render: () => string): string {
    this.#lastRead = undefined
    try {
      return render()
    } catch (thrown) {
      // Each template on the way wraps the error; the innermost wrapper knows the place.
      let [wrapper, error]: unknown[] = [undefined, thrown]
      while (
        error instanceof Error &&
        error.cause !== undefined &&
        !(error instanceof TrackgenError)
      )
        [wrapper, error] = [error, error.cause]
      if (error instanceof TrackgenError && error.problem.file) throw error
      const message = messageOf(error)
        .replace('Bad template syntax\n\n', '')
        .split('\n')[0]!
        .replace(/:$/, '')
      // A template is parsed as soon as it is read, so a syntax error lies in the last one read.
      const [, inFile = file, line] =
        error instanceof EtaParseError && this.#lastRead !== undefined
          ? [message, this.#lastRead, / at line (\d+)/.exec(message)?.[1]]
          : (/^(.+):(\d+)\n/.exec(messageOf(wrapper)) ?? [])
      const details = {
        file: inFile,
        line: line ? Number(line) : undefined,
        hint: 'Mend the template, then run the command again.',
      }
      throw new TrackgenError(`The template fails: ${message}`, details, thrown)
    }
  }
}

import fs from 'node:fs'
import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import { notExecutable, runProgram } from '../../support/process.ts'
import { getOwn } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { listFolder } from '../../support/files/paths.ts'
import { withScratch, writeScratch } from '../../support/files/scratch.ts'
import { withLineEnds } from '../../support/files/text.ts'
import type { Formatted, FormatInput } from './source.ts'

export interface FormatCommand {
  root: string
  command: readonly string[]
  /** Installation advice, by the name of the command. */
  install?: Record<string, string>
}

const TIME_LIMIT_SECONDS = 300

/**
 * Runs the formatter command once, on temporary copies of all the sources, which it formats in
 * place.
 */
export function formatWithCommand(
  options: FormatCommand,
  sources: readonly FormatInput[],
): Promise<Formatted[]> {
  return withScratch(async (scratch) => {
    // Formatters look for their configuration in the folders above a file, so copy the track's too.
    for (const name of listFolder(options.root).filter((entry) =>
      /^\.|\.(?:toml|cfg|ini|ya?ml|json)$/.test(entry),
    )) {
      const file = path.join(options.root, name)
      if (fs.statSync(file, { throwIfNoEntry: false })?.isFile())
        fs.copyFileSync(file, path.join(scratch, name))
    }
    const files = sources.map((source, index) => {
      const file = path.join(scratch, String(index), path.basename(source.path))
      writeScratch(file, source.text)
      return file
    })
    return formatFiles({ ...options, scratch, sources }, files)
  })
}

interface Batch extends FormatCommand {
  scratch: string
  sources: readonly FormatInput[]
}

async function formatFiles(options: Batch, files: readonly string[]): Promise<Formatted[]> {
  const { root, command, install, scratch, sources } = options
  const [program = ''] = command
  const { failure, timedOut, output } = await runProgram([...command, ...files], {
    cwd: root,
    localDir: root,
    timeout: TIME_LIMIT_SECONDS,
    scratch,
    sources: () => sources.map(({ text }) => text),
    cannotStart(code) {
      if (code === 'EACCES') return notExecutable(program)
      const hint =
        getOwn(install, program) ?? 'Install it, or choose another formatter in trackgen.toml.'
      return new TrackgenError(`The formatter ${quote(program)} is not installed.`, { hint })
    },
  })
  if (failure === undefined)
    return files.map((file) => ({ text: withLineEnds(fs.readFileSync(file, 'utf8'), '\n') }))

  // The formatter rejected the files that its output mentions. The other files are formatted again.
  const lines = output.split('\n')
  const errorLines = files.map((file) =>
    lines.find((line) => line.includes(file) && !/^reformatted /.test(line)),
  )
  if (errorLines.every((line) => line === undefined)) {
    const hint =
      'Check the "formatter" setting in trackgen.toml. The command must take file names as its last arguments, and format those files in place.'
    const how = timedOut ? 'ran out of time' : `failed with ${failure}`
    throw new TrackgenError(`The formatter ${quote(program)} ${how}.`, {
      detail: lines.slice(-10).join('\n'),
      hint,
    })
  }
  const rest = files.filter((_, index) => errorLines[index] === undefined)
  const retried = rest.length > 0 ? await formatFiles(options, rest) : []
  return files.map((file, index) => {
    const errorLine = errorLines[index]
    if (errorLine === undefined) return retried.shift()!
    const after = errorLine.split(file).at(-1)!.replace(/^\W+/, '')
    const line = /\b(\d+):\d+|^(\d+)|line (\d+)/.exec(after)?.slice(1).find(Boolean)
    // Some formatters print the reason on one line, and only the position on the next.
    const message = (/^[\d:]+$/.test(after) && lines[lines.indexOf(errorLine) - 1]) || after
    return { rejection: { message, line: line ? Number(line) : undefined } }
  })
}

import type { CommandRunner } from '../../engine/runner.ts'
import { findProgram, type SearchOptions } from '../../support/programs/find.ts'
import { installHints, runtimePath } from '../shared/runner.ts'

const INSTALL_PYTEST = 'Install it with "apt install python3-pytest" or "pip install pytest".'

export const runner: CommandRunner = {
  command: () => [...pythonCommand(), '-B', runtimePath('python', 'tap.py'), '{tests}'],
  compileErrors: /^(?<file>.+):(?<line>\d+): (?<message>(?:Syntax|Indentation|Tab)Error: .*)/m,
  missing: installHints([/No module named 'pytest'/, `The suite needs pytest. ${INSTALL_PYTEST}`]),
}

/** On Windows, Python's installer provides `python` and the launcher `py`, but no `python3`. */
export function pythonCommand(options: SearchOptions = {}): string[] {
  if ((options.platform ?? process.platform) !== 'win32') return ['python3']
  const found = [['python'], ['python3'], ['py', '-3']].flatMap((command) => {
    const file = findProgram(command[0]!, options)
    return file === undefined ? [] : { command, file }
  })
  // The programs that Windows puts in WindowsApps may only open the Microsoft Store.
  const best = found.find(({ file }) => !/[\\/]WindowsApps[\\/]/i.test(file)) ?? found[0]
  return best?.command ?? ['python3']
}

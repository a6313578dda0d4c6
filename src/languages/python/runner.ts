import type { CommandRunner } from '../../engine/runner.ts'
import { runtimePath } from '../shared/runtime.ts'

const INSTALL_PYTEST = 'Install it with "apt install python3-pytest" or "pip install pytest".'

export const runner: CommandRunner = {
  command: ['python3', '-B', runtimePath('python', 'tap.py'), '{tests}'],
  compileErrors: /^(?<file>.+):(?<line>\d+): (?<message>(?:Syntax|Indentation|Tab)Error: .*)/m,
  missing: (output) =>
    /No module named 'pytest'/.test(output) ? `It needs pytest. ${INSTALL_PYTEST}` : undefined,
}

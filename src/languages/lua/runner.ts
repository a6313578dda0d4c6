import type { CommandRunner } from '../../engine/runner.ts'
import { runtimePath } from '../shared/runtime.ts'

export const runner: CommandRunner = {
  command: ['busted', '--output', runtimePath('lua', 'tap.lua'), '{tests}'],
  compileErrors: /^Syntax error: (?<file>.+?):(?<line>\d+): (?<message>.*)/m,
}

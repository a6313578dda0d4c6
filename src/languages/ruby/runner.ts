import type { CommandRunner } from '../../engine/runner.ts'
import { runtimePath } from '../shared/runtime.ts'

export const runner: CommandRunner = {
  command: ['ruby', '-E', 'UTF-8', runtimePath('ruby', 'tap.rb'), '{tests}'],
  compileErrors: /^SyntaxError: (?<file>.+?):(?<line>\d+): (?<message>.*)/m,
  missing: (output) =>
    /^LoadError: cannot load such file -- minitest$/m.test(output)
      ? 'It needs Minitest. Install it with "apt install ruby-minitest" or "gem install minitest".'
      : undefined,
}

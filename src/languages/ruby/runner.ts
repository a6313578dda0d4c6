import type { CommandRunner } from '../../engine/runner.ts'
import { installHints, runtimePath } from '../shared/runner.ts'

const missing = installHints(
  [
    /^LoadError: cannot load such file -- minitest$/m,
    'The suite needs Minitest. Install it with "apt install ruby-minitest" or "gem install minitest".',
  ],
  // Tracks use this class, which is missing from Debian 12's Ruby.
  [
    /^NameError: uninitialized constant (?:\w+::)*Data$/m,
    'The suite needs Ruby 3.2 or later, which has Data.',
  ],
)

export const runner: CommandRunner = {
  command: ['ruby', '-E', 'UTF-8', runtimePath('ruby', 'tap.rb'), '{tests}'],
  compileErrors: /^SyntaxError: (?<file>.+?):(?<line>\d+): (?<message>.*)/m,
  missing,
}

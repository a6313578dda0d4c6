import { groupBy } from '../../support/collections.ts'
import { count } from '../../support/words.ts'
import type { Finding } from '../../commands/lint/findings.ts'
import type { CliCommand } from '../command.ts'
import { table } from '../terminal.ts'

export const lint: CliCommand = {
  usage: 'lint',
  summary: "Check the track's configuration files and documents",
  options: (yargs) =>
    yargs
      .example('$0 lint', 'Report every error and warning')
      .example('$0 lint -p ../prob-specs', 'Also compare tests.toml with upstream')
      .example('$0 lint --json', 'Report the same as JSON')
      .epilogue('To turn a rule off, add off = ["rule-name"] under [lint] in trackgen.toml.'),
  async run({ trackDir, probSpecsDir }) {
    const library = await import('../../commands/lint/lint.ts')
    const { root, problems, ...result } = await library.lint({ trackDir, probSpecsDir })
    const errors = problems.filter(({ severity }) => severity === 'error').length
    const warnings = problems.length - errors
    const { exercises, concepts } = result.checked
    const lines = [
      ...(problems.length > 0 ? [tableByRule(problems), ''] : []),
      ...(result.uncompared.length > 0 ? [uncomparedNote(result.uncompared)] : []),
      `Checked ${count(exercises, 'exercise')} and ${count(concepts, 'concept')}: ` +
        `${count(errors, 'error')}, ${count(warnings, 'warning')}.`,
    ]
    return { root, problems, data: { errors, warnings, ...result }, text: lines.join('\n') }
  },
}

function uncomparedNote({ length }: readonly string[]): string {
  const files = count(length, 'tests.toml file')
  return `${files} could not be compared with upstream. To compare, pass a copy of problem-specifications with --prob-specs-dir.`
}

/** A table of the number of findings for each rule, errors first. */
function tableByRule(findings: readonly Finding[]): string {
  const rows = groupBy(findings, ({ rule }) => rule).map((same): [string, string, number] => [
    same[0]!.rule,
    same[0]!.severity,
    same.length,
  ])
  const sorted = rows.toSorted((a, b) => a[1].localeCompare(b[1]) || b[2] - a[2])
  return table(['rule', 'severity', 'found'], sorted)
}

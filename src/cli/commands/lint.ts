import { count } from '../../support/words.ts'
import type { Finding } from '../../commands/lint/findings.ts'
import type { Command } from '../command.ts'
import { table } from '../terminal.ts'

export const lint: Command = {
  usage: 'lint',
  summary: "Check the track's configuration",
  options: (yargs) =>
    yargs
      .example('$0 lint', 'Report every error and warning')
      .example('$0 lint -p ../problem-specifications', 'Also compare tests.toml with upstream')
      .example('$0 lint --json', 'The same, for a script')
      .epilogue('To turn a rule off, list it in trackgen.toml, under [lint], as off = ["rule"].'),
  async run({ trackDir, probSpecsDir }) {
    const library = await import('../../commands/lint/lint.ts')
    const { root, problems, ...result } = await library.lint({ trackDir, probSpecsDir })
    const errors = problems.filter(({ severity }) => severity === 'error').length
    const warnings = problems.length - errors
    const { exercises, concepts } = result.checked
    const lines = [
      ...(problems.length > 0 ? [byRule(problems), ''] : []),
      ...(result.uncompared.length > 0 ? [uncomparedNote(result.uncompared)] : []),
      `Checked ${count(exercises, 'exercise')} and ${count(concepts, 'concept')}: ` +
        `${count(errors, 'error')}, ${count(warnings, 'warning')}.`,
    ]
    return { root, problems, data: { errors, warnings, ...result }, text: lines.join('\n') }
  },
}

function uncomparedNote({ length }: readonly string[]): string {
  const files = count(length, 'tests.toml file')
  return `No canonical data was at hand to compare ${files} with; --prob-specs-dir names a copy.`
}

/** The findings by rule, errors first. */
function byRule(findings: readonly Finding[]): string {
  const rows = new Map<string, [rule: string, severity: string, found: number]>()
  for (const { rule, severity } of findings) {
    rows.set(rule, [rule, severity, (rows.get(rule)?.[2] ?? 0) + 1])
  }
  const sorted = [...rows.values()].sort((a, b) => a[1].localeCompare(b[1]) || b[2] - a[2])
  return table(['rule', 'severity', 'found'], sorted)
}

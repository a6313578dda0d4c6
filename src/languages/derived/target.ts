// The target that `init` derives from a track's suites: settings and a template, with no code.
import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import type { LanguageSettings } from '../../track/language.ts'
import { settingsPath } from '../../track/settings.ts'
import type { Target } from '../../engine/target.ts'
import { unskip } from '../../engine/tokens/skip.ts'
import { derivedSyntax } from './syntax.ts'

export const DERIVED = 'derived'

export function derivedTemplatePath(root: string): string {
  return path.join(root, 'templates', 'suite.eta')
}

export function derivedTarget(root: string, settings: LanguageSettings | undefined): Target {
  const refuse = (message: string, hint: string): never => {
    throw new TrackgenError(message, { file: settingsPath(root), hint })
  }
  if (!settings)
    return refuse(
      `The target "${DERIVED}" needs a [language] table.`,
      `Run "trackgen init --target ${DERIVED}" to derive one from the track's suites.`,
    )
  const [open, close] = settings.block_comment ?? []
  const pattern = [...(settings.tests ?? []), ...(settings.groups ?? [])].find(
    (text) => !/\{\{(?:title|name)\}\}/.test(text),
  )
  if (pattern !== undefined)
    refuse(
      `The pattern ${JSON.stringify(pattern)} does not say where the title is.`,
      'Put {{title}} or {{name}} in it.',
    )
  const syntax = derivedSyntax(settings)
  return {
    name: DERIVED,
    language: settings.name,
    comment:
      settings.comment ??
      open ??
      refuse(
        'The [language] table does not say how to write a comment, which the markers need.',
        'Add "comment", or "block_comment" if the language has no line comments.',
      ),
    commentEnd: settings.comment === undefined ? close : undefined,
    syntax,
    templateData: { quoted: syntax.title, commented: (text: string) => syntax.title!(text) },
    template: derivedTemplatePath(root),
    reader: settings,
    unskip: (text) => unskip(text, settings),
    oldTemplates: settings.old_templates,
  }
}

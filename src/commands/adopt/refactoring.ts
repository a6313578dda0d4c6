import { TomlEditor } from '../../support/edit/toml.ts'
import type { FileChange } from '../../support/files/change.ts'
import { readText } from '../../support/files/text.ts'
import { readSettings, settingsPath } from '../../track/settings.ts'

/** Adds an exercise to those whose stubs pass on purpose. */
export function planRefactoring(root: string, slug: string): FileChange {
  const path = settingsPath(root)
  const before = readText(path)
  const refactoring = [...new Set([...readSettings(root).verify.refactoring, slug])].sort()
  const editor = new TomlEditor(before ?? { path, text: '', encoding: 'utf-8' })
  editor.put('verify', 'refactoring', refactoring)
  return { path, before, after: editor.text() }
}

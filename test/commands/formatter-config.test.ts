import path from 'node:path'
import { expect, test } from 'vitest'
import { formatterConfigsIn } from '../../src/commands/formatter-config.ts'
import { Folder } from '../helpers/folder.ts'

test("finds formatters' configuration, but not their caches or other tools' files", () => {
  const configs = ['.clang-format', '.editorconfig', '.prettierrc.json', 'prettier.config.js']
  const others = ['.eslintrc', '.prettiercache', 'format.sh', 'package.json']
  const folder = new Folder().write(
    Object.fromEntries([...configs, ...others].map((name) => [name, '{}'])),
  )
  expect(formatterConfigsIn(folder.root).map((file) => path.basename(file))).toEqual(configs)
})

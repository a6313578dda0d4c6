import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { javaCommand } from '../../src/languages/java/runner/jvm.ts'
import { pythonCommand } from '../../src/languages/python/runner.ts'
import { findProgram } from '../../src/support/programs/find.ts'
import { killCommand } from '../../src/support/programs/kill.ts'
import { Folder } from '../helpers/folder.ts'

const folderWith = (...names: string[]) =>
  new Folder(Object.fromEntries(names.map((name) => [name, ''])))

describe('on Windows', () => {
  const searching = (folder: Folder, ...listed: string[]) => ({
    platform: 'win32' as const,
    cwd: folder.root,
    env: {
      Path: listed.map((name) => `"${folder.path(name)}"`).join(';'),
      PathExt: '.EXE;.CMD;.BAT',
    },
  })

  test.for([
    ['black', 'b/black.exe'],
    ['black.exe', 'b/black.exe'],
    ['eslint', 'node_modules/.bin/eslint.cmd'],
    ['./gradlew', 'gradlew.bat'],
    ['bin/check', 'bin/check'],
    ['gradlew', undefined],
    ['absent', undefined],
  ])('%s is found as %s', ([name, file]) => {
    const folder = folderWith(
      ...['a/black', 'b/black.exe', 'b/eslint.exe', 'gradlew', 'gradlew.bat', 'bin/check'],
      ...['node_modules/.bin/eslint', 'node_modules/.bin/eslint.cmd', 'a/absent.exe/inside'],
    )
    const options = { ...searching(folder, 'a', 'b'), localDir: folder.root }
    expect(findProgram(name, options)).toBe(file && folder.path(file))
  })

  test('Java is found below JAVA_HOME', () => {
    const folder = folderWith('bin/java.exe')
    const env = { JAVA_HOME: folder.root }
    expect(javaCommand({ platform: 'win32', env })).toBe(folder.path('bin/java.exe'))
    expect(javaCommand({ platform: 'linux', env })).toBe('java')
  })

  test.for([
    [['a/python.exe', 'a/py.exe', 'WindowsApps/python3.exe'], ['python']],
    [
      ['a/py.exe', 'WindowsApps/python.exe'],
      ['py', '-3'],
    ],
    [['WindowsApps/python.exe'], ['python']],
    [['a/python3.exe'], ['python3']],
  ])('with %j, Python is %j', ([files, command]) => {
    expect(pythonCommand(searching(folderWith(...files), 'WindowsApps', 'a'))).toEqual(command)
  })

  test('the whole tree of processes is killed', () => {
    expect(killCommand(12, 'win32')).toEqual(['taskkill', '/PID', '12', '/T', '/F'])
  })
})

test('elsewhere, only an executable file on the path counts', () => {
  const folder = folderWith('a/tool', 'b/tool', 'b/other.exe')
  fs.chmodSync(folder.path('b/tool'), 0o755)
  const env = { PATH: `${folder.path('a')}:${folder.path('b')}` }
  expect(findProgram('tool', { platform: 'linux', env })).toBe(folder.path('b/tool'))
  expect(findProgram('other', { platform: 'linux', env })).toBeUndefined()
})

import fs from 'node:fs'
import { expect, it } from 'vitest'
import { suggestScript } from '../../src/track/suggest-script.ts'
import { Folder } from '../helpers/folder.ts'

const SLUG = '#!/bin/sh\ncd "exercises/practice/$1"\n'
const PATH = '#!/bin/sh\ncd "$1"\n'
const ALL = '#!/bin/sh\nfor folder in exercises/*/*; do :; done\n'
const DOCKER = '#!/bin/sh\nslug=$1\ndocker run image\n'

it.each<[Record<string, string>, string | undefined]>([
  [{ 'bin/verify-exercises': SLUG, 'bin/test': SLUG }, 'bin/verify-exercises {slug}'],
  [{ 'bin/verify-exercises': DOCKER, 'scripts/ci.sh': ALL }, 'scripts/ci.sh'],
  [{ 'bin/verify-exercises-in-docker': DOCKER }, 'bin/verify-exercises-in-docker {slug}'],
  [
    { 'bin/check_all_exercises': ALL, 'bin/check_one_exercise': PATH },
    'bin/check_one_exercise {path}',
  ],
  [{ 'bin/test.ps1': '# The slug\nparam ($Exercise)\n' }, 'pwsh bin/test.ps1 {slug}'],
  [{ makefile: '# Use `make <slug>` to test one of the exercises.\n' }, 'make {slug}'],
  [
    { Makefile: 'test-one:\n\tcd exercises/practice/$(EXERCISE)\n' },
    'make test-one EXERCISE={slug}',
  ],
  [{ 'bin/generate-tests': SLUG, 'bin/check-formatting': SLUG, Makefile: 'all:\n' }, undefined],
  [{ 'bin/test-example': PATH }, undefined],
  [{ 'bin/run-tests': `${ALL}bin/fetch-configlet\n` }, undefined],
  [{ 'bin/test/notes.md': '' }, undefined],
])('among %j it suggests %s', (files, command) => {
  const track = new Folder(files)
  for (const name of Object.keys(files)) fs.chmodSync(track.path(name), 0o755)
  expect(suggestScript(track.root)?.join(' ')).toBe(command)
})

it('names the interpreter of a script that is not executable', () => {
  const track = new Folder({ 'bin/verify-exercises': SLUG })
  expect(suggestScript(track.root)).toEqual(['sh', 'bin/verify-exercises', '{slug}'])
})

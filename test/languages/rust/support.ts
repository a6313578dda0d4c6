import path from 'node:path'
import { execa } from 'execa'
import { expect } from 'vitest'
import { generate } from '../../../src/index.ts'
import type { Folder } from '../../helpers/folder.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeTrack, type ExerciseSpec } from '../../helpers/track.ts'

export const lacksRust = () =>
  lacksCommand('cargo') || lacksCommand('rustfmt') || lacksCommand('clippy-driver')

export const manifest = (name: string, more = '') =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2024"\n${more}`

export interface CrateSpec extends ExerciseSpec {
  stub?: string
  example?: string
}

/** A track of crates. An example is its stub, unless it is given. */
export function rustTrack(crates: Record<string, CrateSpec>, settings = '') {
  const exercises = Object.entries(crates).map(([slug, { stub = '', example = stub, ...spec }]) => {
    const own = { 'Cargo.toml': manifest(slug), 'src/lib.rs': stub, '.meta/example.rs': example }
    return [slug, { ...spec, files: { ...own, ...spec.files } }]
  })
  return makeTrack(Object.fromEntries(exercises), `target = "rust"\n${settings}`)
}

export async function generatedTrack(...args: Parameters<typeof rustTrack>) {
  const track = rustTrack(...args)
  const { problems } = await generate({ trackDir: track.root, all: true })
  expect(problems).toEqual([])
  return track
}

export const suitePath = (slug: string) =>
  `exercises/practice/${slug}/tests/${slug.replaceAll('-', '_')}.rs`

/** The body of each test in a suite, on one line. */
export function bodiesIn(suite: string) {
  return [...suite.matchAll(/^#\[test\]\n(?:#[^\n]*\n)*fn \w+\(\) \{\n(.*?)\n\}$/gms)].map(
    ([, body]) => body.trim().replace(/\s*\n\s*/g, ' '),
  )
}

/** What rustc and clippy have to say of a suite. */
export async function warningsOn(track: Folder, slug: string) {
  const [crate, library] = [slug.replaceAll('-', '_'), track.path(`lib${slug}.rmeta`)]
  const check = ['--edition=2024', '--emit=metadata', '--error-format=short']
  const example = track.path('exercises/practice', slug, '.meta', 'example.rs')
  await execa('rustc', [
    ...check,
    '--crate-type=lib',
    '--crate-name',
    crate,
    example,
    '-o',
    library,
  ])
  const suite = ['--test', '--crate-name=suite', track.path(suitePath(slug))]
  const args = [
    ...check,
    ...suite,
    '--extern',
    `${crate}=${library}`,
    '--out-dir',
    path.dirname(library),
  ]
  return (await execa('clippy-driver', args, { reject: false })).stderr
}

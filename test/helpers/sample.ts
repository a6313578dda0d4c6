import fs from 'node:fs'
import path from 'node:path'
import { repository } from './cli.ts'
import { Folder } from './folder.ts'

export const sampleSlugs = fs.readdirSync(path.join(repository, 'exercises', 'practice'))

/** A throwaway copy of the sample track, with the generators of its own exercises only. */
export function copySampleTrack() {
  const track = new Folder()
  for (const name of ['canonical-data', 'exercises']) track.copy(path.join(repository, name), name)
  const generators = sampleSlugs.map((slug) => `generators/${slug}.ts`)
  for (const name of ['config.json', 'trackgen.toml', '.prettierrc.json', ...generators]) {
    const file = path.join(repository, name)
    if (fs.existsSync(file)) track.write({ [name]: fs.readFileSync(file) })
  }
  return track
}

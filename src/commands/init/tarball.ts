// Packs the running trackgen. "npm pack" cannot pack an installed package, because it would try to
// build it.
import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { packTar } from 'modern-tar'
import picomatch from 'picomatch'
import { writeAtomically } from '../../support/files/atomic.ts'
import { exists, refuseOutside, relativePath } from '../../support/files/paths.ts'
import { packagePath, readManifest } from '../../support/package.ts'
import { messageOf, TrackgenError } from '../../support/problem.ts'

/** npm adds these to every package. */
const ALWAYS_PACKED = ['LICENSE', 'README.md', 'package.json']

/** Every file gets this timestamp, so that one version always produces the same archive. */
const TIME = new Date('2000-01-01T00:00:00Z')

export async function writeTarball(
  root: string,
  file: string,
): Promise<'created' | 'updated' | 'kept'> {
  refuseOutside(root, file)
  const archive = await packRunningVersion()
  const existed = exists(file)
  if (existed && containsArchive(file, archive)) return 'kept'
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    writeAtomically(file, gzipSync(archive, { level: 9 }))
  } catch (error) {
    const hint = 'Check the permissions and the free space, then run the command again.'
    throw new TrackgenError(`Cannot write the file: ${messageOf(error)}.`, { file, hint }, error)
  }
  return existed ? 'updated' : 'created'
}

function packRunningVersion(): Promise<Uint8Array> {
  const { files: patterns, bin } = readManifest()
  const isPacked = picomatch(patterns.map((pattern) => `${pattern}/**`))
  const folders = new Set(patterns.map((pattern) => packagePath(pattern.split('/')[0]!)))
  const names = [...folders]
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => relativePath(packagePath(), path.join(entry.parentPath, entry.name)))
    .filter((name) => isPacked(name))
  return packTar(
    [...ALWAYS_PACKED, ...names.sort()].map((name) => {
      const body = fs.readFileSync(packagePath(name))
      const mode = Object.values(bin).includes(name) ? 0o755 : 0o644
      return { header: { name: `package/${name}`, size: body.length, mode, mtime: TIME }, body }
    }),
  )
}

/** Compares the archives uncompressed, since another version of Node may compress differently. */
function containsArchive(file: string, archive: Uint8Array): boolean {
  try {
    return gunzipSync(fs.readFileSync(file)).equals(archive)
  } catch {
    return false
  }
}

import { execaSync } from 'execa'
import { Folder, type Files } from '../../helpers/folder.ts'

export function git(folder: Folder, ...args: string[]) {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com']
  return execaSync('git', [...identity, '-c', 'commit.gpgsign=false', ...args], {
    cwd: folder.root,
  }).stdout
}

/** Commits everything in a folder, as a new repository if it is none yet, and returns the commit. */
export function commitAll(folder: Folder) {
  if (!folder.has('.git')) git(folder, 'init', '--quiet', '--initial-branch=main')
  git(folder, 'add', '--all')
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', 'Change')
  return git(folder, 'rev-parse', 'HEAD')
}

/** One exercise's files upstream. Its data is laid out as `makeTrack` lays out a pin. */
export function upstreamFiles(slug: string, cases?: object[], more: Files = {}): Files {
  const files = {
    'description.md': `# Description\n\nSolve ${slug}.\n`,
    'metadata.toml': `title = "The ${slug}"\nblurb = "About ${slug}."\n`,
    ...(cases && { 'canonical-data.json': JSON.stringify({ exercise: slug, cases }, null, 2) }),
    ...more,
  }
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`exercises/${slug}/${name}`, text]),
  )
}

/** A folder in upstream's layout, and the environment that names it. */
export function makeUpstream(exercises: Record<string, object[] | undefined>) {
  const upstream = new Folder()
  for (const [slug, cases] of Object.entries(exercises)) upstream.write(upstreamFiles(slug, cases))
  return { upstream, env: { PROBLEM_SPECIFICATIONS: upstream.root } }
}

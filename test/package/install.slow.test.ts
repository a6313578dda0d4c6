import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { execa } from 'execa'
import { expect, test } from 'vitest'
import { cleanEnv, repository } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { copySampleTrack } from '../helpers/sample.ts'
import { suitePath } from '../helpers/shared-run.ts'

/** Offline, also in the npm that prepares a git dependency: all comes from what `npm ci` cached. */
const npm = (folder: Folder, ...args: string[]) =>
  execa('npm', args, {
    cwd: folder.root,
    env: {
      ...cleanEnv,
      npm_config_offline: 'true',
      npm_config_audit: 'false',
      npm_config_update_notifier: 'false',
    },
  })

/** Packing builds, so it happens in a copy: other tests are running this checkout's dist/. */
async function copyOfCheckout() {
  const { stdout } = await execa(
    'git',
    ['ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    { cwd: repository },
  )
  const copy = new Folder()
  for (const name of stdout.split('\0').filter(Boolean)) {
    const file = path.join(repository, name)
    if (fs.existsSync(file)) copy.write({ [name]: fs.readFileSync(file) })
  }
  return copy
}

/** A new project. Its lock file keeps npm to the cached versions; npm drops those not needed. */
async function install(specifier: string) {
  const lock = JSON.parse(fs.readFileSync(path.join(repository, 'package-lock.json'), 'utf8'))
  const project = new Folder({
    'package.json': { name: 'project', type: 'module' },
    'package-lock.json': {
      ...lock,
      name: 'project',
      packages: { ...lock.packages, '': { name: 'project' } },
    },
  })
  await npm(project, 'install', '--allow-git=all', specifier)
  expect(
    ['eslint', 'typescript', 'jest'].filter((name) => project.has(`node_modules/${name}`)),
  ).toEqual([])
  return project
}

async function expectToGenerate(project: Folder) {
  const track = copySampleTrack()
  const committed = track.snapshot()
  const bin = (name: string, ...args: string[]) =>
    execa(project.path('node_modules/.bin', name), args, { cwd: track.root, env: cleanEnv })

  track.remove(suitePath('two-fer'))
  const { stdout } = await bin('generate-spec', 'two-fer')
  expect(stdout).toBe(`Wrote ${suitePath('two-fer')} (4 tests).`)
  expect(track.snapshot()).toEqual(committed)
  expect((await bin('generate', '--all', '--check')).stdout).toBe('12 suites: 12 up to date.')
  expect((await bin('trackgen', '--version')).stdout).toMatch(/^\d+\.\d+\.\d+$/)
  expect(project.has('node_modules/.bin/add-practice-exercise')).toBe(true)

  project.write({
    'check.js': `
      import { exitCodeOf, generate } from 'trackgen'
      const { exercises, problems } = await generate({ trackDir: process.argv[2], all: true, check: true })
      console.log(exercises.length, exitCodeOf(problems))`,
  })
  expect((await execa(process.execPath, [project.path('check.js'), track.root])).stdout).toBe(
    '12 0',
  )
}

/** The tarball that the installed package puts into a track is npm's, and installs the locked versions. */
async function expectToPackItself(project: Folder, packed: string) {
  const track = copySampleTrack()
  const trackgen = project.path('node_modules/.bin/trackgen')
  await execa(trackgen, ['init', '--github'], { cwd: track.root, env: cleanEnv })
  const [ours, theirs] = [new Folder(), new Folder()]
  await execa('tar', ['-xzf', track.path('.github/trackgen.tgz')], { cwd: ours.root })
  await execa('tar', ['-xzf', packed], { cwd: theirs.root })
  expect(ours.snapshot()).toEqual(theirs.snapshot())

  const unpacked = new Folder().copy(ours.path('package'))
  unpacked.write({ 'package-lock.json': unpacked.read('dist/package-lock.json') })
  await npm(unpacked, 'ci', '--omit=dev', '--ignore-scripts')
  const versionOf = (folder: string, name: string) =>
    JSON.parse(fs.readFileSync(path.join(folder, 'node_modules', name, 'package.json'), 'utf8'))
      .version
  expect(versionOf(unpacked.root, 'vite')).toBe(versionOf(repository, 'vite'))
  for (const [name, range] of Object.entries(
    JSON.parse(unpacked.read('package.json')).dependencies,
  ))
    expect([name, range]).toEqual([name, versionOf(unpacked.root, name)])
}

/** Each is wrong in one way, which the type checker must name. */
const MISTAKES = {
  "{ name: { leapYear: 'isLeap' } }": "Did you mean to write 'names'?",
  "{ tolerance: '0.1' }": "not assignable to type 'number'",
  "{ as: { name: 'optionel' } }": '"optionel"',
  "{ exclusions: [{ uuid: 'x' }] }": "'uuid' does not exist",
  '{ test: (_, { cod }) => cod`x` }': "Property 'cod' does not exist",
  '{ test: ({ inputs }) => inputs }': "Property 'inputs' does not exist",
  '{ test: () => 42 }': "Type 'number' is not assignable",
  "{ bonus: [{ description: 'x' }] }": 'BonusTest',
}

async function expectToTypeModules(project: Folder) {
  const module = (text: string, type = 'Generator') =>
    `import type { Generator } from 'trackgen'\nexport default ${text} satisfies ${type}\n`
  const wrong = [
    ...Object.entries(MISTAKES).map(([text, complaint]) => [module(text), complaint]),
    [
      module(
        '{ test: ({ input }, { code }) => code`${input.yaer}` }',
        'Generator<{ year: number }>',
      ),
      "'yaer'",
    ],
  ]
  project.copy(project.path('node_modules/trackgen/generators'), 'right').write({
    ...Object.fromEntries(wrong.map(([text], index) => [`wrong/${index}.ts`, text])),
    'right/own.ts': fs.readFileSync(
      path.join(repository, 'exercises/practice/bookshelf/.meta/spec_generator.ts'),
    ),
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        module: 'nodenext',
        target: 'es2023',
        types: [],
      },
      include: ['right', 'wrong'],
    },
  })
  const tsc = path.join(repository, 'node_modules/typescript/bin/tsc')
  const { all } = await execa(process.execPath, [tsc, '--pretty', 'false'], {
    reject: false,
    all: true,
    cwd: project.root,
  })
  const errors = all.split(/\n(?=\S)/)
  expect(errors.filter((error) => !error.startsWith('wrong/'))).toEqual([])
  for (const [index, [, complaint]] of wrong.entries()) {
    expect(errors.find((error) => error.startsWith(`wrong/${index}.ts`))).toContain(complaint)
  }
}

test('from npm pack, the package generates in a track with no node_modules, and types modules', async () => {
  const copy = await copyOfCheckout()
  fs.symlinkSync(path.join(repository, 'node_modules'), copy.path('node_modules'), 'junction')
  await npm(copy, 'pack')
  const packed = copy.path(fs.readdirSync(copy.root).find((name) => name.endsWith('.tgz'))!)
  const project = await install(packed)

  const shipped = fs.readdirSync(project.path('node_modules/trackgen'))
  expect(shipped).toEqual(
    expect.arrayContaining(['LICENSE', 'dist', 'generators', 'schemas', 'templates']),
  )
  expect(shipped.filter((name) => ['test', 'exercises', 'canonical-data'].includes(name))).toEqual(
    [],
  )
  const sources = (folder: Folder, src: string) =>
    Object.keys(new Folder().copy(folder.path(src)).snapshot())
  expect(sources(project, 'node_modules/trackgen/src')).toEqual(
    sources(copy, 'src').filter((name) => name.split(path.sep)[2] === 'runtime'),
  )
  await expectToGenerate(project)
  await expectToTypeModules(project)
  await expectToPackItself(project, packed)
})

test('from a git URL, the package builds itself and generates', async () => {
  const copy = await copyOfCheckout()
  const git = (...args: string[]) =>
    execa(
      'git',
      [
        '-c',
        'user.name=test',
        '-c',
        'user.email=test@example.com',
        '-c',
        'commit.gpgsign=false',
        ...args,
      ],
      { cwd: copy.root },
    )
  await git('init')
  await git('add', '--all')
  await git('commit', '--message', 'Copy the checkout')
  expect(copy.has('dist')).toBe(false)
  await expectToGenerate(await install(`git+${pathToFileURL(copy.root).href}`))
})

import { Folder, type Files } from '../../helpers/folder.ts'
import { makeCase, uuid } from '../../helpers/track.ts'

export const KETTLE = 'exercises/concept/kettle'
export const LEAP = 'exercises/practice/leap'

const page = '# Title\n\nText.\n'

export const lesson = (n: number, slug: string, concepts: string[], prerequisites: string[]) => ({
  slug,
  name: slug,
  uuid: uuid(n),
  concepts,
  prerequisites,
})

export const drill = (n: number, slug: string, concepts: string[]) => ({
  slug,
  name: slug,
  uuid: uuid(n),
  practices: concepts,
  prerequisites: concepts,
  difficulty: 1,
})

const piece = (n: number, slug: string) => ({
  uuid: uuid(n),
  slug,
  title: 'A Title',
  blurb: 'A blurb.',
  authors: ['ada'],
})

function below(folder: string, files: Files): Files {
  return Object.fromEntries(
    Object.entries(files).map(([name, file]) => [`${folder}/${name}`, file]),
  )
}

export function exerciseFolder(kind: 'concept' | 'practice', slug: string) {
  const model = kind === 'concept' ? 'exemplar' : 'example'
  return below(`exercises/${kind}/${slug}`, {
    '.meta/config.json': {
      authors: ['ada'],
      contributors: ['bo'],
      files: { solution: ['stub.x'], test: ['test.x'], [model]: ['.meta/model.x'] },
      blurb: 'A blurb.',
    },
    '.meta/model.x': '',
    'stub.x': '',
    'test.x': '',
    '.docs/instructions.md': '# Instructions\n\n## 1. Fill it\n\n## 2. Boil it\n',
    ...(kind === 'concept' && {
      '.docs/hints.md': '# Hints\n\n## General\n\n- Think.\n\n## 2. Boil it\n\n- Wait.\n',
      '.docs/introduction.md': page,
      '.docs/introduction.md.tpl': '# Introduction\n\n%{concept:basics}\n',
    }),
  })
}

function conceptFolder(slug: string) {
  return below(`concepts/${slug}`, {
    '.meta/config.json': { blurb: 'A blurb.', authors: ['ada'] },
    'about.md': page,
    'introduction.md': page,
    'links.json': [{ url: 'https://example.com', description: 'More' }],
  })
}

const concepts = ['basics', 'loops', 'strings', 'macros']
const sitePages = ['ABOUT', 'INSTALLATION', 'LEARNING', 'RESOURCES', 'TESTS']

/** A track with one of everything, and no findings. */
export function validTrack() {
  return new Folder({
    'config.json': {
      language: 'Teapot',
      slug: 'teapot',
      active: true,
      status: { concept_exercises: true, test_runner: true, representer: false, analyzer: false },
      blurb: 'A language.',
      version: 3,
      online_editor: { indent_style: 'space', indent_size: 2 },
      test_runner: { average_run_time: 2 },
      files: { solution: ['%{snake_slug}.x'], example: ['model.x'], exemplar: ['model.x'] },
      exercises: {
        concept: [
          lesson(1, 'kettle', ['basics'], []),
          lesson(2, 'stirring', ['loops'], ['basics']),
          lesson(3, 'labels', ['strings'], ['loops']),
        ],
        practice: [drill(4, 'hello-world', []), drill(5, 'leap', ['basics'])],
        foregone: ['clock'],
      },
      concepts: concepts.map((slug, index) => ({ uuid: uuid(10 + index), slug, name: slug })),
      key_features: Array(6).fill({ title: 'Hot', content: 'It is hot.', icon: 'fast' }),
      tags: ['typing/static'],
    },
    ...Object.fromEntries(sitePages.map((name) => [`docs/${name}.md`, page])),
    'docs/SNIPPET.txt': 'pour\n',
    ...below('exercises/shared/.docs', { 'help.md': page, 'tests.md': page }),
    ...Object.assign({}, ...concepts.map(conceptFolder)),
    ...exerciseFolder('concept', 'kettle'),
    ...exerciseFolder('concept', 'stirring'),
    ...exerciseFolder('concept', 'labels'),
    ...exerciseFolder('practice', 'hello-world'),
    ...exerciseFolder('practice', 'leap'),
    'canonical-data/leap.json': {
      exercise: 'leap',
      cases: [
        makeCase(101),
        makeCase(102, { reimplements: uuid(101) }),
        makeCase(103, { reimplements: uuid(102) }),
      ],
    },
    ...below(LEAP, {
      '.meta/tests.toml': `[${uuid(101)}]\ninclude = false\n\n[${uuid(102)}]\ninclude = false\n\n[${uuid(103)}]\n`,
      '.approaches/config.json': {
        introduction: { authors: ['ada'] },
        approaches: [{ ...piece(20, 'chain'), tags: { any: ['technique:boolean-logic'] } }],
      },
      '.approaches/introduction.md': page,
      '.approaches/chain/content.md': page,
      '.approaches/chain/snippet.txt': 'line\n'.repeat(8),
      '.articles/config.json': { articles: [piece(21, 'speed')] },
      '.articles/speed/content.md': page,
      '.articles/speed/snippet.md': `\`\`\`x\n${'line\n'.repeat(8)}\`\`\`\n`,
    }),
  })
}

export type Change = (track: Folder) => unknown

/** Sets values in a JSON file, by dotted paths. `undefined` removes a key. */
export function set(file: string, values: Record<string, unknown>): Change {
  return (track) => {
    const json = JSON.parse(track.read(file))
    for (const [path, value] of Object.entries(values)) {
      const keys = path.split('.')
      keys.slice(0, -1).reduce((parent, key) => parent[key], json)[keys.at(-1)!] = value
    }
    track.write({ [file]: json })
  }
}

export function write(file: string, content: Files[string]): Change {
  return (track) => track.write({ [file]: content })
}

export function replace(file: string, from: string | RegExp, to: string): Change {
  return (track) => track.edit(file, (text) => text.replace(from, to))
}

export function remove(file: string): Change {
  return (track) => track.remove(file)
}

export function all(...changes: Change[]): Change {
  return (track) => changes.forEach((change) => change(track))
}

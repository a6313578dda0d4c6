import { expect, test } from 'vitest'
import { Templates } from '../../../src/engine/render/templates.ts'
import { run } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { recordSuite } from '../../helpers/record.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

test.for([
  ['after a literal', '# <%= 1 %>\nnext', '# 1\nnext'],
  ['after raw text', '# <%~ 1 %>\nnext', '# 1\nnext'],
  ['in a file with CRLF', '# <%= 1 %>\r\nnext', '# 1\nnext'],
  ['before a tag of code', '<% for (const n of [1, 2]) { %>\n<%= n %>\n<% } %>\nend', '1\n2\nend'],
  ['before more output', '<%= 1 %>\n<%= 2 %>\n<%= 3 %>', '1\n2\n3'],
  ['in an included template', '<%~ include("part").toUpperCase() %>\nend', 'A\nB\nend'],
  ['once, where an empty line follows', '<%= 1 %>\n\nnext', '1\nnext'],
  ['once, where the output ends its line', '<%~ "a\\n" %>\nnext', 'a\nnext'],
  ['not for empty output', 'a\n<%~ "" %>\nb', 'a\nb'],
  ['not after -%>', '<%= 1 -%>\n2', '12'],
  [
    'in a capture',
    '<% const c = capture(() => { %><%= 1 %>\n<%= 2 %>\n<% }) %><%= JSON.stringify(c) %>',
    '"1\\n2\\n"',
  ],
  ['in the body of a layout', '<% layout("frame") %>\n<%= 1 %>\n<%= 2 %>\n', '> 1\n> 2\nend'],
  [
    'after a tag that starts with a bracket',
    '<% [1, 2].forEach((n) => { %>\n<%= n %>\n<% }) %>',
    '1\n2',
  ],
  ['after an else of its own', '<% if (false) { %>\na\n<% } %>\n<% else { %>\nb\n<% } %>', 'b\n'],
  ['after a case', '<% switch (1) { %>\n<% case 1: %>\na\n<% } %>', 'a\n'],
])('a line break stays %s', ([, template, text]) => {
  const folder = new Folder({
    'templates/main.eta': template,
    'templates/frame.eta': '<%~ it.body.replace(/^(?=.)/gm, "> ") %>\nend',
    'templates/part.eta': '<%= "a" %>\nb\n',
  })
  expect(new Templates(folder.root).render('main', {}, String)).toBe(text)
})

test('an error has its own message, and an inline template quotes the line', () => {
  const template = 'a\n<% throw new Error("outer", { cause: "inner" }) %>\nb'
  expect(() => new Templates('.').renderText(template, 'module.ts', {}, String)).toThrow(
    expect.objectContaining({
      problem: expect.objectContaining({
        message: 'The template fails: outer',
        detail: template.split('\n')[1],
      }),
    }),
  )
})

test('an assertion below a comment is not part of it', async () => {
  const template = `import { expect, it } from 'vitest'
    import { double } from './one'
    <% for (const t of it.tests) { %>
    it(<%= t.description %>, () => {
      // case <%= t.uuid %>
      expect(double(<%= t.input.number %>)).toBe(<%= t.expected %>)
    })
    <% } %>`
  const track = makeTrack({ one: { generator: JSON.stringify({ template }) } })
  await run(track, 'generate --all')
  const tests = recordSuite(track.read(suitePath('one')))
  expect(tests.map(({ demands }) => demands)).toEqual([[{ value: 2 }], [{ value: 4 }]])
})

test('a skeleton keeps every line', async () => {
  const track = makeTrack({}).write({
    'templates/skeleton/NOTES.md.eta':
      '# <%~ it.title %>\n\nslug: <%~ it.slug %>\nalso: <%= it.slug %>\n',
  })
  await run(track, 'add-practice-exercise one', makeUpstream({ one: [makeCase(1)] }).env)
  expect(track.read('exercises/practice/one/NOTES.md')).toBe(
    '# The one\n\nslug: one\nalso: "one"\n',
  )
})

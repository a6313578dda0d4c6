/** A way to save a text. */
export interface Form {
  name: string
  save(text: string): Buffer
}

const crlf = (text: string) => text.replaceAll('\n', '\r\n')
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')

export const FORMS: Form[] = [
  { name: 'a byte-order mark', save: (text) => Buffer.from(`\uFEFF${text}`) },
  { name: 'UTF-16 from PowerShell', save: (text) => utf16(crlf(text)) },
  { name: 'big-endian UTF-16', save: (text) => utf16(text).swap16() },
  { name: 'CRLF', save: (text) => Buffer.from(crlf(text)) },
  { name: 'no final newline', save: (text) => Buffer.from(text.trimEnd()) },
  {
    name: 'upper-case UUIDs',
    save: (text) => Buffer.from(text.replaceAll('abcdef', 'ABCDEF')),
  },
  {
    name: 'quoted UUIDs',
    save: (text) =>
      Buffer.from(
        text.replace(/^\[(abcdef01.*)\]/m, '["$1"]').replace(/^\[(abcdef02.*)\]/m, "[ '$1' ]"),
      ),
  },
]

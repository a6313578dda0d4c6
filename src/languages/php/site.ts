// The site leaves a skipped test out of its results. The track's CI deletes a skip that has no
// reason.

/** Lines that start with an attribute. The method may follow on the last line. */
const ATTRIBUTE_LINES = /(?:^[ \t]*#\[.*\]\r?\n)*^[ \t]*#\[.*\].*\n/gm
/** Also matches strings, so that their contents are skipped. */
const ATTRIBUTE =
  /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|(?:#\[|,\s*)(?:[\w\\]*\\)?(Test|DataProvider|Depends|Before|After)(?:\(['"](\w+)['"]\))?(?=[,\]])/g

export function unskip(text: string): string {
  return text
    .replace(/^([ \t]*)(?:\$this->|self::)markTestSkipped\(\);/gm, '$1')
    .replace(ATTRIBUTE_LINES, annotate)
}

export function enableOptional(text: string): string {
  return text.replace(/^([ \t]*if \()!getenv\('RUN_OPTIONAL'\)/gm, '$1false')
}

/**
 * Repeats attributes as tags in a doc comment, one on each line. PHPUnit 9 ignores attributes, so
 * it would silently skip a `#[Test]`. Later versions ignore the comment if there is an attribute.
 */
function annotate(lines: string): string {
  const tags = [...lines.matchAll(ATTRIBUTE)].flatMap(([, name, argument = '']) =>
    name ? `@${name.charAt(0).toLowerCase()}${name.slice(1)} ${argument}`.trim() : [],
  )
  if (tags.length === 0) return lines
  const rows = lines.trimEnd().split('\n')
  // The attributes move to the last line, so that later lines keep their numbers if possible.
  const comment = [...tags, ...rows.slice(tags.length).fill('')].join('\n')
  return `/** ${comment} */ ${rows.map((row) => row.trim()).join(' ')}\n`
}

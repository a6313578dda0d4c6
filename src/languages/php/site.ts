// The site leaves a skipped test out of its results, and the track's CI deletes a bare skip.

/** Lines that start with an attribute. The last may go on with its method. */
const ATTRIBUTE_LINES = /(?:^[ \t]*#\[.*\]\r?\n)*^[ \t]*#\[.*\].*\n/gm
/** A string is matched only to be passed over. */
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
 * PHPUnit 9 ignores attributes, so it would pass over a `#[Test]` in silence. This says the same
 * in a comment, which later versions ignore beside an attribute. One line holds only one tag.
 */
function annotate(lines: string): string {
  const tags = [...lines.matchAll(ATTRIBUTE)].flatMap(([, name, argument = '']) =>
    name ? `@${name.charAt(0).toLowerCase()}${name.slice(1)} ${argument}`.trim() : [],
  )
  if (tags.length === 0) return lines
  const rows = lines.trimEnd().split('\n')
  // The attributes move onto the last row, so that later lines keep their numbers if they can.
  const comment = [...tags, ...rows.slice(tags.length).fill('')].join('\n')
  return `/** ${comment} */ ${rows.map((row) => row.trim()).join(' ')}\n`
}

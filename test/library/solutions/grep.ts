export function grep(
  pattern: string,
  flags: string[],
  files: string[],
  contents: Map<string, string[]>,
) {
  const has = (flag: string) => flags.includes(flag)
  const fold = (text: string) => (has('-i') ? text.toLowerCase() : text)
  const matches = (line: string) =>
    has('-v') !== (has('-x') ? fold(line) === fold(pattern) : fold(line).includes(fold(pattern)))
  return files.flatMap((file) => {
    const found = [...contents.get(file)!.entries()].filter(([, line]) => matches(line))
    if (has('-l')) return found.length > 0 ? [file] : []
    return found.map(
      ([index, line]) =>
        `${files.length > 1 ? `${file}:` : ''}${has('-n') ? `${index + 1}:` : ''}${line}`,
    )
  })
}

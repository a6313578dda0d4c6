export async function calculateFrequencies(texts: string[]) {
  const found = await Promise.all(
    texts.map(async (text) => text.toLowerCase().match(/\p{L}/gu) ?? []),
  )
  const counts: Record<string, number> = {}
  for (const letter of found.flat()) counts[letter] = (counts[letter] ?? 0) + 1
  return counts
}

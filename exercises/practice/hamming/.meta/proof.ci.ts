export function compute(strand: string, other: string): number {
  let differences = 0
  for (let at = 0; at < strand.length || at < other.length; at++) {
    const pair = strand.charAt(at) + other.charAt(at)
    if (pair.length < 2) throw new Error('DNA strands must be of equal length.')
    if (pair[0] !== pair[1]) differences++
  }
  return differences
}

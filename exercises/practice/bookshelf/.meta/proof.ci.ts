export function shelve(
  books: readonly number[],
  width: number,
  gap = 0,
): number[][] {
  const shelves: number[][] = []
  let room = 0
  for (const book of books) {
    if (book > width) throw new Error('a book does not fit')
    if (book > room) {
      shelves.push([])
      room = width
    }
    shelves.at(-1)!.push(book)
    room -= book + gap
  }
  return shelves
}

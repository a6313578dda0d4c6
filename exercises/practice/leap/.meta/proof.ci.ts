export function isLeap(year: number): boolean {
  return year % (year % 100 === 0 ? 400 : 4) === 0
}

const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday']
const STARTS: Record<string, number> = { first: 1, second: 8, third: 15, fourth: 22, teenth: 13 }

export function meetup(year: number, month: number, week: string, day: string) {
  const start = STARTS[week] ?? new Date(year, month, 0).getDate() - 6
  const wait = (DAYS.indexOf(day) - new Date(year, month - 1, start).getDay() + 7) % 7
  return new Date(year, month - 1, start + wait)
}

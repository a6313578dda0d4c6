function workday(year: number, month: number, day: number, step: number): Date {
  const date = new Date(year, month, day, 8)
  return date.getDay() % 6 === 0 ? workday(year, month, day + step, step) : date
}

export function deliveryDate(start: Date, description: string) {
  const [year, month, hour, weekday] = [
    start.getFullYear(),
    start.getMonth(),
    start.getHours(),
    start.getDay(),
  ]
  const later = (days: number, hour: number, minute = 0) =>
    new Date(year, month, start.getDate() + days, hour, minute)
  if (description === 'NOW') return later(0, hour + 2, start.getMinutes())
  if (description === 'ASAP') return hour < 13 ? later(0, 17) : later(1, 13)
  if (description === 'EOW') return weekday <= 3 ? later(5 - weekday, 17) : later(7 - weekday, 20)
  const n = Number(description.replace(/\D/, ''))
  return description.endsWith('M')
    ? workday(month + 1 < n ? year : year + 1, n - 1, 1, 1)
    : workday(month < 3 * n ? year : year + 1, 3 * n, 0, -1)
}

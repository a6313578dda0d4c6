const TRIALS = 10_000
const randomDay = () => 1 + Math.floor(Math.random() * 365)
const hasRepeat = (values: number[]) => new Set(values).size < values.length

export const sharedBirthday = (dates: Date[]) =>
  hasRepeat(dates.map((date) => 100 * date.getMonth() + date.getDate()))
export const randomBirthdates = (length: number) =>
  Array.from({ length }, () => new Date(2001, 0, randomDay()))

export function estimatedProbabilityOfSharedBirthday(length: number) {
  const trials = Array.from({ length: TRIALS }, () => hasRepeat(Array.from({ length }, randomDay)))
  return (100 * trials.filter(Boolean).length) / TRIALS
}

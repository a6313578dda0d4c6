const EARTH_YEAR_SECONDS = 31_557_600

const EARTH_YEARS = new Map([
  ['mercury', 0.2408467],
  ['venus', 0.61519726],
  ['earth', 1],
  ['mars', 1.8808158],
  ['jupiter', 11.862615],
  ['saturn', 29.447498],
  ['uranus', 84.016846],
  ['neptune', 164.79132],
])

export function age(planet: string, seconds: number): number {
  const years = EARTH_YEARS.get(planet)
  if (years === undefined) throw new Error('not a planet')
  return seconds / EARTH_YEAR_SECONDS / years
}

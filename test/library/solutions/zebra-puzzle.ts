const PEOPLE = ['Englishman', 'Spaniard', 'Ukrainian', 'Norwegian', 'Japanese']

const permutations = (items: number[]): number[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) =>
        permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      )
const ORDERS = permutations([0, 1, 2, 3, 4])
const beside = (a: number, b: number) => Math.abs(a - b) === 1

/** Each name stands for the number of its house. */
function solve() {
  for (const people of ORDERS) {
    const [english, spanish, ukrainian, norwegian, japanese] = people
    for (const [red, green, ivory, yellow, blue] of ORDERS) {
      if (norwegian !== 0 || english !== red || green !== ivory + 1 || !beside(norwegian, blue))
        continue
      for (const [coffee, tea, milk, juice, water] of ORDERS) {
        if (coffee !== green || tea !== ukrainian || milk !== 2) continue
        for (const [dancing, painting, reading, football, chess] of ORDERS) {
          if (painting !== yellow || football !== juice || chess !== japanese) continue
          for (const [dog, snails, fox, horse, zebra] of ORDERS) {
            if (
              dog === spanish &&
              snails === dancing &&
              beside(reading, fox) &&
              beside(painting, horse)
            )
              return [water, zebra].map((house) => PEOPLE[people.indexOf(house)])
          }
        }
      }
    }
  }
  throw new Error('no solution')
}

export const drinksWater = () => solve()[0]
export const ownsZebra = () => solve()[1]

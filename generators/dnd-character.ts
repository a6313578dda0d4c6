import type { Generator, Vocabulary } from 'trackgen'

const stats = 'strength dexterity constitution intelligence wisdom charisma hitpoints'.split(' ')
const matchers = { '>=': 'toBeGreaterThanOrEqual', '<=': 'toBeLessThanOrEqual', '==': 'toBe' }

export default {
  imports: ['DnDCharacter'],
  call: 'DnDCharacter.getModifierFor(score)',
  test({ property, expected }, { code, raw, lines, pick, translate }) {
    if (property === 'modifier') return undefined
    const words: Vocabulary = {
      ...Object.fromEntries(stats.map((name) => [name, raw(`character.${name}`)])),
      score: code`score`,
      modifier: (score) => code`DnDCharacter.getModifierFor(${score})`,
    }
    const claims = typeof expected === 'string' ? [expected] : Object.values<string>(expected)
    const checks = claims
      .flatMap((claim) => claim.split(' && '))
      .map((claim) => {
        const [, left = '', operator = claim, right = ''] = /^(\w+) (\S+) (.+)$/.exec(claim) ?? []
        const matcher = raw(pick(matchers, operator))
        return code`expect(${translate(left, words)}).${matcher}(${translate(right, words)})`
      })
    const roll =
      property === 'ability'
        ? code`const score = DnDCharacter.generateAbilityScore()`
        : code`const character = new DnDCharacter()`
    return code`
      for (let attempt = 0; attempt < 100; attempt++) {
        ${lines(roll, checks)}
      }`
  },
} satisfies Generator

import type { Generator } from 'trackgen'

const stats = 'strength dexterity constitution intelligence wisdom charisma hitpoints'.split(' ')

export default {
  // Every other property is about a whole character.
  call: ['character = new DnDCharacter()', 'for (claim of claims) assert @code(claim)'],
  words: {
    ...Object.fromEntries(stats.map((name) => [name, `character.${name}`])),
    score: 'score',
    modifier: '(score) => DnDCharacter.getModifierFor(score)',
  },
  properties: {
    modifier: { call: 'DnDCharacter.getModifierFor(score)' },
    ability: { call: ['score = DnDCharacter.generateAbilityScore()', 'assert @code(expected)'] },
  },
  choose: ({ property, expected }) =>
    property !== 'modifier' && {
      repeat: 100,
      values: { claims: typeof expected === 'string' ? [expected] : Object.values(expected) },
    },
} satisfies Generator

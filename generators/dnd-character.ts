import type { Generator } from 'trackgen'

const stats = 'strength dexterity constitution intelligence wisdom charisma hitpoints'.split(' ')

export default {
  call: 'DnDCharacter.getModifierFor(score)',
  words: {
    ...Object.fromEntries(stats.map((name) => [name, `character.${name}`])),
    score: 'score',
    modifier: '(score) => DnDCharacter.getModifierFor(score)',
  },
  properties: {
    ability: {
      repeat: 100,
      call: ['score = DnDCharacter.generateAbilityScore()', 'assert @code(expected)'],
    },
    character: {
      repeat: 100,
      call: ['character = new DnDCharacter()', 'for (claim of [...expected]) assert @code(claim)'],
    },
  },
} satisfies Generator

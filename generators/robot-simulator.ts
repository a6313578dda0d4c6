import type { Generator } from 'trackgen'

const placed = ['robot = new Robot()', 'robot.place({ x: position.x, y: position.y, direction })']

export default {
  call: {
    create: [...placed, 'robot'],
    move: [...placed, 'robot.evaluate(instructions)', 'robot'],
  },
  fields: {
    coordinates: '[expected.position.x, expected.position.y]',
    bearing: 'expected.direction',
  },
} satisfies Generator

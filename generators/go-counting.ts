import type { Generator } from 'trackgen'

export default {
  call: 'new Board(board).$(x, y)',
  fields: true,
  unordered: true,
  languages: {
    java: {
      call: 'new GoCounting(board).$(x, y)',
      fields: false,
      unordered: false,
      as: {
        expected: (areas: Record<string, unknown>) =>
          Object.fromEntries(
            Object.entries(areas).map(([name, area]) => [
              name,
              Array.isArray(area) ? new Set(area.map(([x, y]) => ({ x, y }))) : area,
            ]),
          ),
      },
    },
  },
} satisfies Generator

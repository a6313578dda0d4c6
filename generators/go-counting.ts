import type { Generator } from 'trackgen'

export default {
  call: 'new Board(board).$(x, y)',
  fields: true,
  unordered: true,
  languages: {
    rust: {
      fields: false,
      unordered: 'deep',
      as: {
        expected: (areas: Record<string, unknown>) =>
          Object.fromEntries(
            Object.entries(areas).map(([name, area]) => [
              name,
              Array.isArray(area) ? area.map(([x, y]) => ({ x, y })) : area,
            ]),
          ),
      },
    },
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

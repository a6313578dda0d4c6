import type { Generator } from 'trackgen'

export default {
  names: { rectangles: 'count' },
  as: { strings: 'grid' },
  languages: { php: { names: { rectangles: 'countRectangles' } } },
} satisfies Generator

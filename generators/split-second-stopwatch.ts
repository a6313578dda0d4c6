import type { Generator } from 'trackgen'

export default {
  steps: {
    list: 'commands',
    kind: 'command',
    calls: {
      new: 'stopwatch = new SplitSecondStopwatch()',
      start: 'stopwatch.start()',
      stop: 'stopwatch.stop()',
      lap: 'stopwatch.lap()',
      reset: 'stopwatch.reset()',
      advanceTime: 'stopwatch.advanceTime(by)',
      state: 'stopwatch.state',
      total: 'stopwatch.total',
      currentLap: 'stopwatch.currentLap',
      previousLaps: 'stopwatch.previousLaps',
    },
  },
} satisfies Generator

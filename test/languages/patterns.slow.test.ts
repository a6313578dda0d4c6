import { describe, expect, it } from 'vitest'
import { makeCase } from '../helpers/track.ts'
import { lacks, LANGUAGES, outcomes } from './languages.ts'

const SOLUTIONS = {
  python: `
from datetime import date, datetime, timezone

LIMIT = 60

class JamError(Exception):
    pass

class Timer:
    def __init__(self, start_at): self.minutes = start_at
    def add(self, more): self.minutes += more; return self
    def end(self): return self.minutes
    def in_(self): return self.minutes
    def is_due(self): return self.minutes == 0
    def __str__(self): return f"{self.minutes} min"
    def __add__(self, other): return Timer(self.minutes + other.minutes)
    def __eq__(self, other): return self.minutes == other.minutes
    @staticmethod
    def zero(): return Timer(0)

def span(*, from_minute, to_minute=60): return to_minute - from_minute
def sum(items): return items[0] + items[1]
def class_(end, lambda_): return len(end) + len(lambda_)
def pair(): return ["first", "second"]
def nothing(): pass
def fail(text): raise ValueError(text)
def jam(): raise JamError("stuck")
def kinds(bag, point, word, table):
    return bag == {1, 2} and point == (3,) and word == "a b" and table == {5: "five"}
def seconds(moment): return (moment - datetime(1970, 1, 1, tzinfo=timezone.utc)).total_seconds()
def day_of(day): return day.day
`,
  ruby: `
LIMIT = 60
class JamError < StandardError; end

class Timer
  attr_reader :minutes
  def self.zero = new(0)
  def initialize(start_at) = @minutes = start_at
  def add(more) = tap { @minutes += more }
  def end = minutes
  def in = minutes
  def is_due? = minutes.zero?
  def to_s = "#{minutes} min"
  def +(other) = Timer.new(minutes + other.minutes)
  def ==(other) = minutes == other.minutes
end

module Sample
  def self.span(from_minute:, to_minute: 60) = to_minute - from_minute
  def self.sum(items) = items.sum
  def self.class(a, b) = a.size + b.size
  def self.pair = %w[first second]
  def self.nothing; end
  def self.fail(text) = raise(ArgumentError, text)
  def self.jam = raise(JamError, 'stuck')
  def self.kinds(*all) = all == [Set[1, 2], [3], :'a b', { 5 => 'five' }]
  def self.seconds(moment) = moment.to_i
  def self.day_of(day) = day.day
end
`,
  lua: `
local Timer = {}
Timer.__index = Timer
function Timer:new(start_at) return setmetatable({ minutes = start_at, id = function() end }, self) end
function Timer.zero() return Timer:new(0) end
function Timer:add(more) self.minutes = self.minutes + more return self end
Timer['end'] = function(self) return self.minutes end
Timer['in'] = Timer['end']
function Timer:is_due() return self.minutes == 0 end
function Timer:__tostring() return self.minutes .. ' min' end
function Timer.__add(a, b) return Timer:new(a.minutes + b.minutes) end
function Timer.__eq(a, b) return a.minutes == b.minutes end

return {
  LIMIT = 60,
  Timer = Timer,
  span = function(options) return (options.to_minute or 60) - options.from_minute end,
  sum = function(items) return items[1] + items[2] end,
  class = function(a, b) return #a + #b end,
  pair = function() return { 'first', 'second' } end,
  nothing = function() end,
  fail = function(text) error(text) end,
  jam = function() error('stuck') end,
  kinds = function(bag, point, word, map) return bag[1] and bag[2] and point[1] == 3 and word == 'a b' and map[5] == 'five' end,
  seconds = function(moment) return moment end,
  day_of = function(day) return os.date('*t', day).day end,
}
`,
}

const LONG = 'x'.repeat(60)
const error = (text: string) => ({ error: text })

// Each row: the options, the input, what is right, and what is wrong.
// prettier-ignore
const ROWS: Record<string, [object, object, unknown, unknown]> = {
  method: [{ call: 'new Timer(start).add(more).toString()' }, { start: 1, more: 2 }, '3 min', '2 min'],
  getter: [{ call: ['timer = new Timer(start)', 'timer.add(more)', 'timer.minutes'] }, { start: 1, more: 2 }, 3, 1],
  factory: [{ call: 'Timer.zero():isDue?()' }, {}, true, false],
  keywordMethod: [{ call: 'new Timer(start).end()' }, { start: 4 }, 4, 5],
  otherKeywordMethod: [{ call: 'new Timer(start).in()' }, { start: 4 }, 4, 5],
  operator: [{ call: 'new Timer(start) + new Timer(more)', expected: 'new Timer(expected)' }, { start: 1, more: 2 }, 3, 4],
  equality: [{ call: 'new Timer(start) == new Timer(more)' }, { start: 1, more: 2 }, false, true],
  power: [{ call: 'start ** sum([1, 1])' }, { start: -3 }, 9, -9],
  constant: [{ call: 'LIMIT' }, {}, 60, 61],
  keywords: [{ call: 'span({ fromMinute, toMinute })' }, { fromMinute: 5, toMinute: 7 }, 2, 55],
  keywordLeftOut: [{ call: 'span({ fromMinute, toMinute })' }, { fromMinute: 5 }, 55, 2],
  sum: [{}, { items: [2, 3] }, 5, 6],
  class: [{}, { end: LONG, lambda: LONG }, 120, 60],
  index: [{ call: 'pair()[0]' }, {}, 'first', 'second'],
  nothing: [{}, {}, null, false],
  fail: [{}, { text: "it's #{bad}" }, error("it's #{bad}"), error("it's")],
  anyMessage: [{ call: 'fail(text)', error: { message: false } }, { text: 'a' }, error('b'), null],
  reworded: [{ call: 'fail(text)', error: { message: { theirs: 'ours' } } }, { text: 'ours' }, error('theirs'), error('other')],
  when: [{ call: 'fail(text)', error: { when: [-1] } }, { text: 'a' }, -1, -2],
  returns: [{ call: 'nothing()', error: { returns: null } }, {}, error('a'), 0],
  jam: [{ error: { type: 'JamError' } }, {}, error('stuck'), error('free')],
  anyClass: [{ call: 'jam()', error: { type: 'Error' } }, {}, error('stuck'), error('free')],
  noError: [{ call: 'sum(items)', error: { message: false } }, { items: [1, 2] }, 3, error('a')],
  kinds: [
    { as: { bag: 'set', point: 'tuple', word: 'symbol', table: 'numberKeys' } },
    { bag: [1, 2], point: [3], word: 'a b', table: { 5: 'five' } }, true, false,
  ],
  seconds: [{ as: { moment: 'date' } }, { moment: '1970-01-02T00:00:05' }, 86405, 86400],
  dayOf: [{ as: { day: 'localDate' } }, { day: '2020-02-29' }, 29, 28],
}

describe.each(LANGUAGES)('%s calls', (language) => {
  it.skipIf(lacks(language))('come from the same declarative options', async () => {
    const rows = Object.entries(ROWS)
    const cases = rows.flatMap(([property, [, input, right, wrong]], index) => [
      makeCase(2 * index, { property, input, expected: right }),
      makeCase(2 * index + 1, { property, input, expected: wrong }),
    ])
    const properties = Object.fromEntries(rows.map(([property, [shape]]) => [property, shape]))
    const spec = { cases, generator: JSON.stringify({ properties }) }
    const { tests } = await outcomes(language, spec, SOLUTIONS[language])
    const found = rows.map(([property], index) => {
      const [right, wrong] = tests.slice(2 * index)
      return `${property}: ${right.message ?? right.status}, ${wrong.status}`
    })
    expect(found).toEqual(rows.map(([property]) => `${property}: passed, failed`))
  })
})

it.skipIf(lacks('lua')).each([
  ['a function', `{ namespace: 'double' }`, 'return function(n) return 2 * n end'],
  [
    'a function with another name',
    `{ namespace: 'twice', names: { double: 'twice' } }`,
    'return function(n) return 2 * n end',
  ],
  [
    'a class',
    `{ namespace: 'Box', call: 'new Box(number).$()' }`,
    'return { new = function(_, n) return { n = n, double = function(self) return 2 * self.n end } end }',
  ],
  [
    'a function that gives closures',
    `{ namespace: 'Box', call: 'Box(number).times(2)' }`,
    'return function(n) return { times = function(m) return n * m end } end',
  ],
  [
    'a table with a function of its own name',
    `{ names: { double: 'sample' } }`,
    'return { sample = function(n) return 2 * n end }',
  ],
])('a Lua module may be %s', async (_, generator, solution) => {
  const { tests } = await outcomes('lua', { generator }, solution)
  expect(tests.map(({ status }) => status)).toEqual(['passed', 'passed'])
})

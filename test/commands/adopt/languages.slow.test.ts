import { describe, expect, it } from 'vitest'
import { lacksCommand } from '../../helpers/needs.ts'
import { adoptRows, type HandWritten, type TargetName } from './support.ts'

const HALVES: HandWritten['cases'] = [
  [{ number: 8 }, 4, 'halfOf'],
  [{ number: 30 }, 15, 'halfOf'],
  [{ number: 3 }, { error: 'odd number' }, 'halfOf'],
]
const SUMS: HandWritten['cases'] = [
  [{ coins: [1, 2] }, 3],
  [{ coins: [1, 2, 5, 10, 20] }, 38],
]

interface Language {
  target: TargetName
  lacks: boolean
  /** With `even` as the test for an even number. */
  halves(even: string): string
  even: string
  halvesSuite(slug: string): string
  module: string
  till: string
  tillSuite: string
  loop: string
  endless: string
}

const languages: Language[] = [
  {
    target: 'python',
    lacks: lacksCommand('python3') || lacksCommand('black'),
    even: 'n % 2 == 0',
    halves: (even) =>
      `def halve(n):\n    if not (${even}):\n        raise ValueError("Cannot halve that")\n    return n // 2\n`,
    halvesSuite: (slug) => `import unittest

from ${slug} import halve


class OldTest(unittest.TestCase):
    def test_eight(self):
        self.assertEqual(halve(8), 4)

    def test_odd(self):
        with self.assertRaises(ValueError) as err:
            halve(3)
        self.assertEqual(err.exception.args[0], "Cannot halve that")

    def test_track_only(self):
        self.assertEqual(self.twice(12), 3)

    def twice(self, n):
        return halve(halve(n))
`,
    module:
      "{ names: { halfOf: 'halve' }, error: { message: { 'odd number': 'Cannot halve that' } } }",
    till: 'class Till:\n    def __init__(self):\n        self.total = 0\n\n    def add(self, coin):\n        self.total += coin\n',
    tillSuite:
      'import unittest\n\nfrom till import Till\n\n\nclass OldTest(unittest.TestCase):\n    def test_two(self):\n        till = Till()\n        till.add(1)\n        till.add(2)\n        self.assertEqual(till.total, 3)\n',
    loop: 'for item in [1, 2, 5, 10, 20]:\n            till.add(item)',
    endless: 'def halve(n):\n    while True:\n        pass\n',
  },
  {
    target: 'ruby',
    lacks: lacksCommand('ruby'),
    even: 'n.even?',
    halves: (even) =>
      `class Number\n  def initialize(n)\n    @n = n\n  end\n\n  def half\n    n = @n\n    raise ArgumentError unless ${even}\n\n    n / 2\n  end\nend\n`,
    halvesSuite: (slug) => `require 'minitest/autorun'
require_relative '${slug}'

class OldTest < Minitest::Test
  def test_eight
    assert_equal 4, Number.new(8).half
  end

  def test_odd
    skip
    assert_raises(ArgumentError) { Number.new(3).half }
  end

  def test_track_only
    skip
    assert_equal 3, twice(12)
  end

  def twice(n)
    Number.new(Number.new(n).half).half
  end
end
`,
    module: "{ call: 'new Number(number).half()', error: { message: false } }",
    till: 'class Till\n  attr_reader :total\n\n  def initialize\n    @total = 0\n  end\n\n  def add(coin)\n    @total += coin\n  end\nend\n',
    tillSuite:
      "require 'minitest/autorun'\nrequire_relative 'till'\n\nclass OldTest < Minitest::Test\n  def test_two\n    till = Till.new\n    till.add(1)\n    till.add(2)\n    assert_equal 3, till.total\n  end\nend\n",
    loop: '[1, 2, 5, 10, 20].each { |item| till.add(item) }',
    endless: 'class Number\n  def initialize(_n)\n    loop {}\n  end\n\n  def half; end\nend\n',
  },
  {
    target: 'lua',
    lacks: lacksCommand('lua5.4', ['-v']) || lacksCommand('busted'),
    even: 'n % 2 == 0',
    halves: (even) =>
      `return function(n)\n  if not (${even}) then error('odd number') end\n  return n // 2\nend\n`,
    halvesSuite: (slug) => `--[[
This header ends on a line of code.
]] local ${slug} = require '${slug}'

describe('old', function()
  local function twice(n)
    return ${slug}(${slug}(n))
  end

  it('eight', function()
    assert.equal(4, ${slug}(8))
  end)

  it('odd', function()
    assert.has_error(function() ${slug}(3) end, 'odd number')
  end)

  it('track_only', function()
    assert.equal(3, twice(12))
  end)
end)
`,
    module: "{ namespace: 'halves', names: { halfOf: 'halves' } }",
    till: 'local Till = {}\nTill.__index = Till\n\nfunction Till:new()\n  return setmetatable({ total = 0 }, self)\nend\n\nfunction Till:add(coin)\n  self.total = self.total + coin\nend\n\nreturn Till\n',
    tillSuite:
      "local Till = require('till')\n\ndescribe('old', function()\n  it('two', function()\n    local till = Till:new()\n    till:add(1)\n    till:add(2)\n    assert.equal(3, till.total)\n  end)\nend)\n",
    loop: 'for _, item in ipairs({ 1, 2, 5, 10, 20 }) do\n      till:add(item)\n    end',
    endless: 'return function()\n  while true do end\nend\n',
  },
]

for (const language of languages) {
  const halves = (slug: string, example: string): HandWritten => ({
    slug,
    cases: HALVES,
    example,
    suite: language.halvesSuite(slug),
  })
  const outcomeOf = adoptRows(
    [
      halves('halves', language.halves(language.even)),
      halves('buggy', language.halves('n > 0')),
      halves('endless', language.endless),
      { slug: 'till', cases: SUMS, example: language.till, suite: language.tillSuite },
    ],
    language.target,
    '--timeout 10',
  )

  describe.skipIf(language.lacks)(`adopt in ${language.target}`, () => {
    it("finds the solution's names and errors, and keeps the track's own test", async () => {
      expect(await outcomeOf('halves')).toMatchObject({
        status: 'adopted',
        module: language.module,
        gained: 1,
        kept: [expect.stringMatching(/track_only$/)],
        suite: expect.stringMatching(/generated above[^]*twice\(12\)/),
        isSound: true,
      })
    })

    it('feeds a list to a method in a loop', async () => {
      expect(await outcomeOf('till')).toMatchObject({
        status: 'adopted',
        suite: expect.stringContaining(language.loop),
        isSound: true,
      })
    })

    it('gives a buggy solution no fit', async () => {
      expect(await outcomeOf('buggy')).toMatchObject({
        status: 'no-fit',
        closest: { misses: [{ description: 'case 3', actual: '1' }] },
        isUntouched: true,
      })
    })

    it('survives an endless loop', async () => {
      expect(await outcomeOf('endless')).toMatchObject({
        status: 'no-fit',
        reason: expect.stringMatching(/time limit|did not finish/),
      })
    })
  })
}

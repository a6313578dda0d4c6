import { expect, it } from 'vitest'
import { readJUnit, readJUnitFiles } from '../../src/runner/junit.ts'
import { Folder } from '../helpers/folder.ts'

const REPORT = `<?xml version="1.0"?>
<testsuites><testsuite name="outer">
  <testcase classname="A" name="a &lt; b" time="1.5"><system-out>not ok</system-out></testcase>
  <testsuite name="inner">
    <testcase classname="A" name="007"><failure message="one&#10;two">trace</failure></testcase>
  </testsuite>
  <testcase name="thrown"><error type="Boom" message="why"/></testcase>
  <testcase name="text"><failure><![CDATA[wanted <1>]]></failure></testcase>
  <testcase name="later"><skipped/></testcase>
  <testcase name="off" status="notrun"/>
  <testcase name="broken off"><warning>no such method</warning></testcase>
</testsuite></testsuites>`

it('reads nested suites in order, with each kind of outcome', () => {
  expect(readJUnit(REPORT)).toEqual({
    isComplete: true,
    tests: [
      { name: 'A -> a < b', status: 'passed', seconds: 1.5 },
      { name: 'A -> 007', status: 'failed', message: 'one\ntwo' },
      { name: 'thrown', status: 'failed', message: 'Boom: why' },
      { name: 'text', status: 'failed', message: 'wanted <1>' },
      { name: 'later', status: 'skipped' },
      { name: 'off', status: 'skipped' },
      { name: 'broken off', status: 'failed', message: 'no such method' },
    ],
  })
})

it('takes a report that is absent, empty or cut off for incomplete', () => {
  const folder = new Folder({
    'all/a.xml': REPORT,
    'all/b.xml': REPORT.slice(0, 200),
    'empty.xml': '',
  })
  for (const name of ['all', 'empty.xml', 'absent.xml'])
    expect(readJUnitFiles(folder.path(name)).isComplete).toBe(false)
})

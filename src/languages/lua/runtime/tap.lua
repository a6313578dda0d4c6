-- A busted output handler that prints TAP. Unlike busted's own, it escapes names, joins them
-- with ' -> ', and prints a failure's expected and actual values as YAML.

local out = io.stdout

-- What a solution prints must not be read as TAP.
io.stdout = io.stderr
io.output(io.stderr)
function _G.print(...)
  local words = table.pack(...)
  for index = 1, words.n do
    words[index] = tostring(words[index])
  end
  io.stderr:write(table.concat(words, '\t'), '\n')
end

-- Some TAP readers treat U+2028 and U+2029 as line breaks.
local LINE_SEPARATOR = '\226\128[\168\169]'

local function one_line(text)
  return (text:gsub('%c+', ' '):gsub(LINE_SEPARATOR, ' '))
end

local function quote(text)
  local function escape(char)
    return ('\\u%04x'):format(utf8.codepoint(char))
  end
  return '"' .. text:gsub('[%c"\\]', escape):gsub(LINE_SEPARATOR, escape) .. '"'
end

-- A table's address differs from run to run, and does not help the reader.
local function without_addresses(text)
  return (text:gsub('%(table: 0x%x+%) ', '(table) '))
end

local function details(message)
  local text = without_addresses(tostring(message))
  local lines = { '  ---', '  message: ' .. quote(text) }
  local actual, expected = text:match('\nPassed in:\n(.-)\nExpected:\n(.*)$')
  if not actual then
    actual, expected = text:match('\nCaught:\n(.-)\nExpected:\n(.*)$')
  end
  if actual then
    table.insert(lines, '  expected: ' .. quote(expected))
    table.insert(lines, '  actual: ' .. quote(actual))
  end
  return table.concat(lines, '\n') .. '\n  ...\n'
end

-- A runtime error also names a file and a line, so compile the file to see if it is a syntax error.
local function report_syntax_error(message)
  for file in message:gmatch('([^%s:\'"]+%.lua):%d+:') do
    local _, problem = loadfile(file)
    if problem and problem:find(':%d+:') then
      return io.stderr:write('Syntax error: ', problem, '\n')
    end
  end
end

return function()
  local busted = require('busted')
  local handler = require('busted.outputHandlers.base')()
  local count = 0
  local messages = {}

  local function name_of(element)
    local names = {}
    while element and element.descriptor and element.descriptor ~= 'file' do
      table.insert(names, 1, element.name or element.descriptor)
      element = busted.parent(element)
    end
    return (one_line(table.concat(names, ' -> ')):gsub('[\\#]', '\\%0'))
  end

  local function report(verdict, element, rest)
    count = count + 1
    out:write(('%s %d - %s%s'):format(verdict, count, name_of(element), rest))
    out:flush()
  end

  local function on_error(element, _, message)
    if element.descriptor == 'it' then
      messages[element] = messages[element] or message
    elseif element.descriptor == 'file' then
      report_syntax_error(tostring(message))
      out:write('Bail out! ', one_line(tostring(message)), '\n')
    else
      report('not ok', element, '\n' .. details(message))
    end
    return nil, true
  end

  local function on_test_end(element, _, status)
    if status == 'success' or status == 'pending' then
      report('ok', element, status == 'pending' and ' # SKIP\n' or '\n')
    else
      report('not ok', element, '\n' .. details(messages[element] or status))
    end
    return nil, true
  end

  busted.subscribe({ 'failure' }, on_error)
  busted.subscribe({ 'error' }, on_error)
  busted.subscribe({ 'test', 'end' }, on_test_end)
  busted.subscribe({ 'suite', 'end' }, function()
    out:write('1..', count, '\n')
    out:flush()
    return nil, true
  end)
  return handler
end

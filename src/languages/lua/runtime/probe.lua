-- The probe of `trackgen adopt` for Lua; src/engine/adoption.ts has the protocol.

-- busted depends on it, so it is there.
local json = require('dkjson')

local MAX_DEPTH = 64
local MAX_ITEMS = 50000
local MAX_KILOBYTES = 1024 * 1024
local LOAD_SECONDS = 20
local OPERATORS = { __add = '+', __sub = '-', __mul = '*', __div = '/', __pow = '**', __eq = '==' }
local ACCIDENTS = {
  '^attempt to ', '^bad argument ', "^'for' ", '^bad \'for\' ', 'stack overflow', '^invalid value ',
  '^number has no integer', '^table index is ', '^invalid order function'
}
local TIME_IS_UP = {}

local solution, module_name = ...
local requests, out = io.stdin, io.stdout

local function opaque(text)
  return { is = 'opaque', text = text }
end

local function is_list(value)
  local count = 0
  for _ in next, value do
    count = count + 1
  end
  return count == rawlen(value)
end

local function encode(root)
  local budget, open = MAX_ITEMS, {}
  local function visit(value, depth)
    local kind = math.type(value) or type(value)
    if kind == 'nil' then
      return json.null
    elseif kind == 'integer' and (value >= 1 << 53 or value <= -(1 << 53)) then
      return { is = 'bigint', text = tostring(value) }
    elseif kind == 'float' and value - value == 0 then
      -- dkjson would round it to 14 digits.
      return setmetatable({}, { __tojson = function() return ('%.17g'):format(value) end })
    elseif kind == 'integer' or kind == 'boolean' or kind == 'string' then
      return value
    elseif kind ~= 'table' then
      return opaque(kind)
    end

    budget = budget - 1 - rawlen(value)
    if open[value] or depth > MAX_DEPTH or budget < 0 then
      return opaque('endless')
    end
    open[value] = true
    local items, listed = {}, is_list(value)
    for key, item in next, value do
      if listed then
        items[key] = visit(item, depth + 1)
      else
        table.insert(items, { visit(key, depth + 1), visit(item, depth + 1) })
      end
    end
    open[value] = nil
    return listed and items or { is = 'object', entries = items }
  end
  return visit(root, 0)
end

local function metafield(value, name)
  local metatable = getmetatable(value)
  return type(metatable) == 'table' and rawget(metatable, name) or nil
end

local function callable(name, kind, body, hidden)
  local info = debug.getinfo(body, 'u')
  local most = info.isvararg and 99 or math.max(info.nparams - hidden, 0)
  -- Any parameter may be left out, but few are meant to be.
  return { name = name, kind = kind, arity = { math.max(info.nparams - hidden, 0), most } }
end

local function takes_self(body)
  return debug.getlocal(body, 1) == 'self'
end

local function member_of(name, item)
  if type(item) == 'function' then
    return takes_self(item) and callable(name, 'method', item, 1) or callable(name, 'function', item, 0)
  elseif type(item) == 'table' and type(item.new) == 'function' and takes_self(item.new) then
    return callable(name, 'class', item.new, 1)
  elseif type(metafield(item, '__call')) == 'function' then
    return callable(name, 'function', metafield(item, '__call'), 1)
  end
  return { name = name, kind = 'value' }
end

local function members_of(value)
  local members, seen = {}, {}
  local owner = value
  while type(owner) == 'table' and not seen[owner] do
    seen[owner] = true
    for name, item in next, owner do
      if type(name) == 'string' and not seen[name] and item ~= owner then
        seen[name] = true
        table.insert(members, member_of(name, item))
      end
    end
    owner = metafield(owner, '__index')
  end
  if type(value) == 'table' then
    if metafield(value, '__tostring') then
      table.insert(members, { name = 'toString', kind = 'function', arity = { 0, 0 } })
    end
    for name, sign in pairs(OPERATORS) do
      if metafield(value, name) then
        table.insert(members, { name = sign, kind = 'operator' })
      end
    end
  end
  -- The order of a table's keys differs from run to run.
  table.sort(members, function(a, b) return a.name < b.name end)
  return members
end

local function describe_error(thrown, in_setup)
  local message = tostring(thrown):gsub('^.-:%d+: ', '', 1)
  local is_accident = false
  for _, pattern in ipairs(ACCIDENTS) do
    is_accident = is_accident or message:find(pattern) ~= nil
  end
  return { message = message, isAccident = is_accident, inSetup = in_setup }
end

local function attempt(seconds, work)
  local progress = { in_setup = false }
  local deadline = os.clock() + seconds
  debug.sethook(function()
    if os.clock() > deadline or collectgarbage('count') > MAX_KILOBYTES then
      debug.sethook()
      error(TIME_IS_UP)
    end
  end, '', 100000)
  local ok, result = pcall(work, progress)
  debug.sethook()
  if ok then
    return result
  elseif result == TIME_IS_UP then
    collectgarbage()
    return { timedOut = true }
  end
  return { error = describe_error(result, progress.in_setup) }
end

local function reply(answer)
  out:write('\n@probe ', json.encode(answer), '\n')
  out:flush()
end

local scope = setmetatable({}, { __index = _G })
function scope.invoke(object, name, ...)
  return object[name](object, ...)
end

reply(attempt(LOAD_SECONDS, function()
  local name = module_name ~= '' and module_name or 'solution'
  local module = dofile(solution)
  scope[name] = module
  -- The module may itself be a function or a class, or have methods to be called with a colon.
  local members = { member_of(name, module) }
  for _, member in ipairs(members_of(module)) do
    if member.kind ~= 'method' then
      table.insert(members, member)
    end
  end
  return { namespace = name, members = members }
end))

for line in requests:lines() do
  local request = json.decode(line)
  reply(attempt(request.limit, function(progress)
    local source = table.concat({
      '(...).in_setup = true', table.concat(request.setup, '\n'), '(...).in_setup = false', 'return ' .. request.code
    }, ';\n')
    local value = assert(load(source, '=probe', 't', setmetatable({}, { __index = scope })))(progress)
    return { value = encode(value), members = request.describe and members_of(value) or nil }
  end))
end

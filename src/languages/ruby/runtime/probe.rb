# The probe of `trackgen adopt` for Ruby; src/engine/adoption.ts has the protocol.

require 'date'
require 'json'
require 'set'
require 'timeout'

# Code is evaluated in a scope that has no variable of the probe's.
def trackgen_scope = binding

module TrackgenProbe
  MAX_DEPTH = 64
  MAX_ITEMS = 50_000
  MAX_BYTES = 2**32
  LOAD_SECONDS = 20
  PLAIN = [NilClass, TrueClass, FalseClass, Integer, Float, String, Symbol, Array, Hash, Proc].freeze
  OPERATORS = %i[+ - * / ** ==].freeze
  ACCIDENTS = [NameError, TypeError, ZeroDivisionError, FrozenError, LocalJumpError, SystemStackError, SyntaxError].freeze
  WRONG_CALL = /\A(?:wrong number of arguments|(?:missing|unknown) keyword|comparison of|bad value for range)/

  # No solution's bare `rescue` catches it.
  class TimeIsUp < Exception; end

  module_function

  def encode(value, depth = 0)
    each = ->(items) { items.map { |item| encode(item, depth + 1) } }
    is_large = [Array, Hash, Set].include?(value.class) && value.size > MAX_ITEMS
    return { is: 'opaque', text: 'endless' } if depth > MAX_DEPTH || is_large

    case value
    when nil, true, false then value
    when String then value.dup.force_encoding('UTF-8').scrub
    when Integer then value.abs < 2**53 ? value : { is: 'bigint', text: value.to_s }
    when Float, Rational then value.to_f.finite? ? value.to_f : { is: 'opaque', text: value.to_s }
    when Symbol then { is: 'symbol', text: value.to_s }
    when Array then each.call(value)
    when Set then { is: 'set', items: each.call(value) }
    when Hash then { is: 'object', entries: value.map { |key, item| each.call([key, item]) } }
    when Time then { is: 'date', utc: value.getutc.strftime('%FT%T'), local: value.getlocal.strftime('%FT%T') }
    when Date then { is: 'date', utc: '', local: value.strftime('%FT%T') }
    else { is: 'opaque', text: "#{value.class} #{JSON.generate(depth < 8 ? each.call(state_of(value)) : [], max_nesting: false)}" }
    end
  end

  # Without a == of its own, an instance equals no other.
  def state_of(value)
    return [] if value.is_a?(Module) || value.method(:==).owner == BasicObject

    value.is_a?(Struct) ? value.to_a : value.instance_variables.map { |name| value.instance_variable_get(name) }
  end

  def signature(method)
    count = ->(*kinds) { method.parameters.count { |kind, _| kinds.include?(kind) } }
    {
      arity: [count.call(:req), count.call(:rest).positive? ? 99 : count.call(:req, :opt)],
      keywords: method.parameters.filter_map { |kind, name| name if %i[key keyreq].include?(kind) }
    }
  end

  def constant(owner, name)
    value = owner.const_get(name)
    return { name: name, kind: 'value' } unless value.is_a?(Class)
    return { name: name, kind: 'error' } if value < Exception

    { name: name, kind: 'class', **signature(value.instance_method(:initialize)) }
  end

  # Of a plain value, only the methods that the solution has added to its class.
  def methods_of(value)
    inherited = (value.is_a?(Module) ? Class : Object).ancestors
    value.public_methods.map { |name| Kernel.instance_method(:method).bind_call(value, name) }.select do |method|
      PLAIN.include?(value.class) ? method.source_location&.first&.start_with?(Dir.pwd) : !inherited.include?(method.owner)
    end
  end

  def members_of(value)
    constants = value.is_a?(Module) ? value.constants(false).map { |name| constant(value, name) } : []
    constants + methods_of(value).map do |method|
      next { name: method.name, kind: 'operator' } if OPERATORS.include?(method.name)

      { name: method.name == :to_s ? 'toString' : method.name, kind: 'function', **signature(method) }
    end
  end

  def describe_error(error, in_setup)
    {
      message: encode(error.message),
      classes: error.class.ancestors.grep(Class).take_while { |kind| kind != Exception }.filter_map(&:name),
      isAccident: ACCIDENTS.any? { |kind| error.is_a?(kind) } || WRONG_CALL.match?(error.message.scrub),
      inSetup: in_setup
    }
  end

  def attempt(seconds)
    progress = { in_setup: false }
    Timeout.timeout(seconds, TimeIsUp) { yield progress }
  rescue TimeIsUp, NoMemoryError
    { timedOut: true }
  rescue Exception => e
    { error: describe_error(e, progress[:in_setup]) }
  end

  def load_solution(path, module_name)
    before = Object.constants
    require File.expand_path(path)
    # Neither Ruby's own classes, such as File, nor those of a library that the solution requires.
    own = (Object.constants - before).select { |name| Object.const_source_location(name)&.first&.start_with?(Dir.pwd) }
    members = own.map { |name| constant(Object, name) }
    namespace = Object.const_get(module_name) if own.include?(module_name.to_sym)
    return { members: members } unless namespace.is_a?(Module)

    { namespace: module_name, members: members + members_of(namespace).select { |member| member[:kind] == 'function' } }
  end

  def evaluate(request, progress)
    scope = trackgen_scope
    progress[:in_setup] = true
    scope.eval(request['setup'].join("\n"))
    progress[:in_setup] = false
    value = scope.eval("(#{request['code']})")
    { value: encode(value), **(request['describe'] ? { members: members_of(value) } : {}) }
  end

  def limit_memory
    Process.setrlimit(:AS, MAX_BYTES)
  rescue NotImplementedError, ArgumentError, SystemCallError
    nil # The time limit still holds.
  end

  def main(solution, module_name)
    requests = $stdin.dup
    out = $stdout.dup
    out.sync = true
    # The solution must neither read the requests nor write among the replies.
    $stdin.reopen(File::NULL)
    $stdout.reopen(File::NULL, 'w')
    limit_memory
    reply = ->(answer) { out.puts "@probe #{JSON.generate(answer, max_nesting: false, ascii_only: true)}" }

    reply.call(attempt(LOAD_SECONDS) { load_solution(solution, module_name) })
    requests.each_line do |line|
      request = JSON.parse(line)
      reply.call(attempt(request['limit']) { |progress| evaluate(request, progress) })
    end
  end
end

TrackgenProbe.main(*ARGV.shift(2))

# Reads a suite on stdin, and prints its statements as src/languages/shared/outline/tree.ts has them.

require 'json'

module Outline
  Node = RubyVM::AbstractSyntaxTree::Node
  SCALARS = %i[LIT STR INTEGER FLOAT SYM REGX].freeze
  CONSTANTS = { NIL: nil, TRUE: true, FALSE: false }.freeze
  CALLS = %i[CALL QCALL OPCALL FCALL VCALL].freeze

  module_function

  def node(kind, children = [], **fields)
    { kind: kind, children: children, **fields }
  end

  def scalar(value)
    value = value.source if value.is_a?(Regexp)
    is_number = value.is_a?(Float) ? value.finite? : value.is_a?(Integer) && value.abs < 2**53
    node('value', value: is_number ? value : value.to_s.scrub)
  end

  def parts(tree)
    tree.children.flatten.grep(Node).map { |child| convert(child) }
  end

  def convert(tree)
    first = tree.children.first
    case tree.type
    when *SCALARS then scalar(first)
    when *CONSTANTS.keys then node('value', value: CONSTANTS[tree.type])
    when :DSTR then node('other', [scalar(first), *parts(tree)].reject { |part| part[:value] == '' })
    when :LIST, :ZLIST then node('list', parts(tree))
    when :HASH then node('object', fields(first))
    when :LVAR, :DVAR, :IVAR, :CONST then node('name', name: first)
    when :COLON2 then node('member', parts(tree), name: tree.children.last)
    when :LASGN, :DASGN, :DASGN_CURR, :IASGN, :CDECL then node('assign', parts(tree), name: first.to_s)
    when :ITER then with_block(*parts(tree))
    when *CALLS then call(tree)
    else node('other', parts(tree))
    end
  end

  def with_block(call, block)
    call.merge(children: [*call[:children], block])
  end

  def fields(list)
    (list&.children || []).each_slice(2).filter_map do |key, value|
      next unless value

      name = key.children.first.to_s if key && SCALARS.include?(key.type)
      node('field', [(key unless name), value].compact.map { |part| convert(part) }, **{ name: name }.compact)
    end
  end

  def call(tree)
    *receiver, name, arguments = tree.type == :VCALL ? [*tree.children, nil] : tree.children
    children = arguments&.type == :LIST ? parts(arguments) : [arguments].compact.map { |part| convert(part) }
    node('call', children, name: name, **receiver.to_h { |part| [:receiver, convert(part)] })
  end

  def statements(tree)
    return [] if tree.nil? || (tree.type == :BEGIN && tree.children.compact.empty?)
    return statements(tree.children.last) if tree.type == :SCOPE
    return tree.children.flat_map { |child| statements(child) } if tree.type == :BLOCK

    [{ start: tree.first_lineno, end: tree.last_lineno, **statement(tree) }]
  end

  def statement(tree)
    code = convert(tree)
    case tree.type
    when :CLASS, :MODULE then group(tree, tree.children.first.children.last, code)
    when :DEFN then { kind: tree.children.first.start_with?('test_') ? 'test' : 'helper', name: tree.children.first, code: code }
    when :CDECL then { kind: 'helper', name: code[:name], code: code }
    else block(tree, code) || import(code) || { kind: makes_tests?(code) ? 'test' : 'other', isDynamic: true, code: code }
    end
  end

  def group(tree, name, code)
    body = statements(tree.children.last)
    return { kind: 'helper', name: name, code: code } if body.none? { |item| %w[test group].include?(item[:kind]) }

    { kind: 'group', name: name, isClass: true, code: node('other', code[:children][1..-2]), body: body }
  end

  # `describe` and `it`, as minitest/spec has them.
  def block(tree, code)
    title, *, body = code[:children]
    return unless tree.type == :ITER && body && !code[:receiver]
    return { kind: 'test', name: title[:value].to_s, code: body } if code[:name] == :it

    { kind: 'group', code: node('other'), body: statements(tree.children.last) } if code[:name] == :describe
  end

  def import(code)
    file = code.dig(:children, 0, :value)
    return unless %i[require require_relative].include?(code[:name]) && file.is_a?(String) && !file.match?(/['\\]/)

    { kind: 'import', code: node('other'), imports: [{ source: "#{code[:name]} '#{file}'" }] }
  end

  def makes_tests?(code)
    %i[define_method it].include?(code[:name]) || [*code[:children], *[code[:receiver]].compact].any? { |part| makes_tests?(part) }
  end
end

begin
  puts JSON.generate(Outline.statements(RubyVM::AbstractSyntaxTree.parse($stdin.read)), max_nesting: false)
rescue SyntaxError => e
  abort e.message.lines.first
end

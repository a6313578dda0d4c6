# Runs the Minitest files given as arguments, and prints TAP.

require 'json'

begin
  require 'minitest'
rescue LoadError
  abort 'LoadError: cannot load such file -- minitest'
end

module Trackgen
  # Records the two sides of the assertion that failed.
  module Operands
    attr_reader :trackgen_operands

    %i[assert_equal assert_in_delta assert_matches assert_nil].each do |name|
      define_method(name) do |*args, &block|
        super(*args, &block)
      rescue Minitest::Assertion
        expected, actual = name == :assert_nil ? [nil, args[0]] : args
        @trackgen_operands = { expected: expected.inspect, actual: actual.inspect }
        raise
      end
      ruby2_keywords name
    end
  end

  # On the site, `skip` takes no argument and does nothing.
  module SiteSkip
    def skip(*reason)
      raise ArgumentError, 'on the site, skip takes no reason, and fails every solution' unless reason.empty?
    end
  end

  class Tap
    def initialize(out)
      @out = out
      @count = 0
      @passed = true
    end

    # Returns whether no test failed.
    def run
      @out.puts 'TAP version 13'
      Minitest::Runnable.runnables.select { |suite| suite < Minitest::Test }.each do |suite|
        suite.prepend Operands, SiteSkip
        in_written_order(suite).each { |name| report(suite.new(name)) }
      end
      @out.puts "1..#{@count}"
      @passed
    end

    private

    def in_written_order(suite)
      suite.runnable_methods.sort_by { |name| [suite.instance_method(name).source_location&.last || 0, name] }
    end

    def report(test)
      result = test.run
      line = "#{@count += 1} - #{"#{test.class} -> #{test.name}".gsub(/\s+/, ' ').gsub(/[\\#]/) { "\\#{_1}" }}"
      details = { defined_at: test.method(test.name).source_location&.last, seconds: result.time.round(3) }
      # The site counts a raised Minitest::Skip as a failure too.
      details.merge!(details_of(test, result.failure)) unless result.passed?
      @passed &&= result.passed?
      # JSON is YAML too.
      @out.puts "#{'not ' unless result.passed?}ok #{line}", '  ---', "  #{JSON.generate(details, ascii_only: true)}", '  ...'
    end

    def details_of(test, failure)
      details = { message: message_of(failure), **test.trackgen_operands.to_h }
      details.transform_values { |text| text.dup.force_encoding('UTF-8').scrub }
    end

    def message_of(failure)
      return failure.message unless failure.is_a?(Minitest::UnexpectedError)

      "#{failure.error.class}: #{failure.error.message.lines.first&.chomp}"
    end
  end
end

# What a solution prints must not be read as TAP.
out = $stdout.dup
out.sync = true
$stdout.reopen($stderr)

# The suites require minitest/autorun, which would run them a second time at exit.
def Minitest.autorun; end
Minitest.seed = 1 if Minitest.respond_to?(:seed=)

# As with minitest/autorun, the tests run at exit, after the handlers that the files have added.
loaded = false
at_exit { exit Trackgen::Tap.new(out).run if loaded }
begin
  ARGV.shift(ARGV.size).each { |path| require File.expand_path(path) }
  loaded = true
rescue ScriptError, StandardError => e
  abort "#{e.class}: #{e.message}"
end

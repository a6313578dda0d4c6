/**
 * Ruby's built-in top-level classes. Defining a module with one of these names raises a TypeError.
 */
const CLASSES = `
  Array BasicObject Binding Class Complex ConditionVariable Data Date DateTime Delegator Dir
  Encoding Enumerator Exception Fiber File Float Hash Integer MatchData Method Module Monitor Mutex
  Numeric Object OpenStruct OptionParser Pathname Proc Queue Ractor Random Range Rational Refinement
  Regexp Set SimpleDelegator SizedQueue String StringScanner Struct Symbol Tempfile Thread
  ThreadGroup Time TracePoint UnboundMethod`

export function clash(_file: string, namespace = ''): string | undefined {
  if (!CLASSES.trim().split(/\s+/).includes(namespace)) return undefined
  return `The solution cannot be the module ${namespace}: Ruby already has a class with that name. Set another \`namespace\` in the generator, such as 'My${namespace}', and use it in the stub and the example.`
}

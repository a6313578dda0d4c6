const isNumber = (word: string) => /^-?\d+$/.test(word)
const fail = (message: string): never => {
  throw new Error(message)
}

const BUILT_IN: Record<string, (...values: number[]) => number[]> = {
  '+': (a, b) => [a + b],
  '-': (a, b) => [a - b],
  '*': (a, b) => [a * b],
  '/': (a, b) => [b === 0 ? fail('divide by zero') : Math.trunc(a / b)],
  dup: (a) => [a, a],
  drop: (a) => [a].slice(1),
  swap: (a, b) => [b, a],
  over: (a, b) => [a, b, a],
}

export function evaluate(lines: string[]) {
  const stack: number[] = []
  const defined = new Map<string, string[]>()
  const expand = (words: string[]) => words.flatMap((word) => defined.get(word) ?? word)
  for (const words of lines.map((line) => line.toLowerCase().split(' '))) {
    if (words[0] === ':') {
      if (isNumber(words[1])) fail('illegal operation')
      defined.set(words[1], expand(words.slice(2, -1)))
      continue
    }
    for (const word of expand(words)) {
      const action = isNumber(word)
        ? () => [Number(word)]
        : (BUILT_IN[word] ?? fail('undefined operation'))
      if (stack.length < action.length)
        fail(stack.length === 0 ? 'empty stack' : 'only one value on the stack')
      stack.push(...action(...stack.splice(stack.length - action.length)))
    }
  }
  return stack
}

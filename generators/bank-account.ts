import type { Code, Generator, Helpers } from 'trackgen'

type Step = { operation: string; amount?: number; number?: number; operations?: Step[] }
type Threads = (helpers: Helpers, times: number, steps: Code[]) => Code

const calls = {
  open: 'account.open()',
  close: 'account.close()',
  balance: 'account.balance',
  deposit: 'account.deposit(amount)',
  withdraw: 'account.withdraw(amount)',
}
const steps = { list: 'operations', kind: 'operation', start: 'account = new BankAccount()', calls }

/** The fields for a language that can run steps concurrently. */
const concurrent = (threads: Threads): Generator => ({
  exclusions: [],
  test({ input }, helpers) {
    const { call, pick, raw, fallback } = helpers
    const write = ({ operation, amount }: Step) =>
      call(pick(calls, operation), { account: raw('account'), amount })
    const operations = (input.operations as Step[]).map((step) => {
      const { operation, number = 1, operations: inner } = step
      return inner ? { operation, code: threads(helpers, number, inner.map(write)) } : step
    })
    return fallback({
      values: { operations },
      steps: { ...steps, calls: { ...calls, concurrent: 'code' } },
    })
  },
})

export default {
  steps,
  // With only one thread, any solution passes these cases, so they need code for each language.
  exclusions: [{ scenario: 'concurrent' }],
  languages: {
    javascript: {
      error: { type: 'ValueError', message: false },
      ...concurrent(
        ({ code, lines }, times, steps) => code`
          await Promise.all(Array.from({ length: ${times} }, async () => {
            ${lines(steps.map((step) => code`await ${step}`))}
          }))`,
      ),
    },
    java: {
      error: { type: 'IllegalStateException' },
      ...concurrent(
        ({ code, lines }, times, steps) => code`
        IntStream.range(0, ${times}).parallel().forEach(i -> {
            ${lines(steps.map((step) => code`${step};`))}
        })`,
      ),
    },
    python: concurrent(
      ({ code, lines }, times, steps) => code`
        from concurrent.futures import ThreadPoolExecutor

        def transact(_):
            ${lines(steps)}

        with ThreadPoolExecutor(max_workers=50) as pool:
            list(pool.map(transact, range(${times})))`,
    ),
    ruby: concurrent(
      ({ code, lines }, times, steps) => code`
        threads = Array.new(${times}) do
          Thread.new do
            ${lines(steps)}
          end
        end
        threads.each(&:join)`,
    ),
  },
} satisfies Generator

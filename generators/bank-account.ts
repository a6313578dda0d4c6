import type { Code, Generator } from 'trackgen'

type Step = { operation: string; amount?: number; number?: number; operations?: Step[] }

export default {
  imports: ['BankAccount'],
  error: { type: 'ValueError', message: false },
  test({ input }, { code, lines, pick, check }) {
    const write = ({ operation, amount, number, operations = [] }: Step): Code =>
      pick(
        {
          open: () => code`account.open()`,
          close: () => code`account.close()`,
          balance: () => code`account.balance`,
          deposit: () => code`account.deposit(${amount})`,
          withdraw: () => code`account.withdraw(${amount})`,
          concurrent: () => code`
          await Promise.all(Array.from({ length: ${number} }, async () => {
            ${lines(operations.map((step) => code`await ${write(step)}`))}
          }))`,
        },
        operation,
      )()
    const steps: Code[] = input.operations.map(write)
    return ['const account = new BankAccount()', steps.slice(0, -1), check(steps.at(-1)!)]
  },
} satisfies Generator

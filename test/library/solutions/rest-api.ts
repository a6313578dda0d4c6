type Debts = Record<string, number | undefined>
type User = { name: string; owes: Debts; owed_by: Debts; balance: number }
type Payload = { user: string } | { lender: string; borrower: string; amount: number }

function credit(user: User, other: string, amount: number) {
  const net = (user.owed_by[other] ?? 0) - (user.owes[other] ?? 0) + amount
  delete user.owed_by[other]
  delete user.owes[other]
  if (net !== 0) user[net > 0 ? 'owed_by' : 'owes'][other] = Math.abs(net)
  user.balance += amount
}

export class RestApi {
  readonly #users: User[]

  constructor({ users }: { users: User[] }) {
    this.#users = users
  }

  get(url: string, payload?: { users: string[] }) {
    if (url !== '/users') throw new Error('not found')
    return { users: this.#users.filter(({ name }) => payload?.users.includes(name) ?? true) }
  }

  post(url: string, payload: Payload) {
    if (url !== ('user' in payload ? '/add' : '/iou')) throw new Error('not found')
    if ('user' in payload) {
      this.#users.push({ name: payload.user, owes: {}, owed_by: {}, balance: 0 })
      return this.#users.at(-1)
    }
    const { lender, borrower, amount } = payload
    for (const user of this.#users) {
      if (user.name === lender) credit(user, borrower, amount)
      if (user.name === borrower) credit(user, lender, -amount)
    }
    return this.get('/users', { users: [lender, borrower] })
  }
}

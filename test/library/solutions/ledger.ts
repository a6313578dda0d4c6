type Entry = { date: string; description: string; amountInCents: number }

const row = (date: string, text: string, change: string) =>
  `${date.padEnd(10)} | ${text.padEnd(25)} | ${change.padEnd(13)}`

export function formatEntries(currency: string, locale: string, entries: Entry[]) {
  const isDutch = locale === 'nl_NL'
  const symbol = currency === 'USD' ? '$' : '€'
  const money = (cents: number) => {
    const [whole, fraction] = (Math.abs(cents) / 100).toFixed(2).split('.')
    const amount =
      whole.replace(/\B(?=(\d{3})+$)/g, isDutch ? '.' : ',') + (isDutch ? ',' : '.') + fraction
    if (isDutch) return `${symbol} ${cents < 0 ? '-' : ''}${amount} `
    return cents < 0 ? `(${symbol}${amount})` : `${symbol}${amount} `
  }
  const rows = [...entries]
    .sort(
      (a, b) =>
        a.date.localeCompare(b.date) ||
        a.description.localeCompare(b.description) ||
        a.amountInCents - b.amountInCents,
    )
    .map(({ date, description, amountInCents }) =>
      row(
        date.replace(/(\d+)-(\d+)-(\d+)/, isDutch ? '$3-$2-$1' : '$2/$3/$1'),
        description.length > 25 ? `${description.slice(0, 22)}...` : description,
        money(amountInCents).padStart(13),
      ),
    )
  const header = isDutch
    ? row('Datum', 'Omschrijving', 'Verandering')
    : row('Date', 'Description', 'Change')
  return [header, ...rows].join('\n')
}

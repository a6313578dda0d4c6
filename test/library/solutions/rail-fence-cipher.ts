function orderOf(text: string, rails: number) {
  const period = 2 * rails - 2
  const railOf = (index: number) => Math.min(index % period, period - (index % period))
  return [...text].map((_, index) => index).sort((a, b) => railOf(a) - railOf(b))
}

export const encode = (text: string, rails: number) =>
  orderOf(text, rails)
    .map((index) => text[index])
    .join('')

export function decode(text: string, rails: number) {
  const order = orderOf(text, rails)
  return order.map((_, index) => text[order.indexOf(index)]).join('')
}

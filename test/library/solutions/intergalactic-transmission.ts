const bitsOf = (byte: number) => byte.toString(2).padStart(8, '0')
const parityOf = (bits: string) => bits.replaceAll('0', '').length % 2

export function transmitSequence(message: number[]) {
  const chunks =
    message
      .map(bitsOf)
      .join('')
      .match(/.{1,7}/g) ?? []
  return chunks.map((bits) => parseInt(bits.padEnd(7, '0') + parityOf(bits), 2))
}

export function decodeMessage(message: number[]) {
  const bytes = message.map(bitsOf)
  if (bytes.some(parityOf)) throw new Error('wrong parity')
  const data = bytes.map((bits) => bits.slice(0, 7)).join('')
  return (data.match(/.{8}/g) ?? []).map((bits) => parseInt(bits, 2))
}

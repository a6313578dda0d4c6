export const toDecimal = (text: string) => (/^[012]+$/.test(text) ? parseInt(text, 3) : 0)

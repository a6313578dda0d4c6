export const decimal = (text: string) => (/^[01]+$/.test(text) ? parseInt(text, 2) : null)

export const truncate = (phrase: string) => [...phrase].slice(0, 5).join('')

export function hello(): string {
  return 'Is anyone there?'
}

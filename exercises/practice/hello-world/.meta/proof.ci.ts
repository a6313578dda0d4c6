export function hello(): string {
  return 'Hello, World!'
}

/**
 * Imports a module that is not in the CLI's bundle. Code from the code cache cannot call
 * `import()`, so the build leaves this file out of the bundle.
 */
export function importModule<T>(specifier: string): Promise<T> {
  return import(specifier) as Promise<T>
}

import fs from 'node:fs'
import { Ajv, type Options, type ValidateFunction } from 'ajv'
import { packagePath } from '../package.ts'

// The CLI's bundle replaces this module with validators that are compiled at build time.

const AJV_OPTIONS: Options = {
  allErrors: true,
  verbose: true,
  allowUnionTypes: true,
  strictTypes: false,
}

/** Creates an Ajv with every schema in `schemas/`. A schema's `$id` is its file name. */
export function createAjv(options: Options = {}): Ajv {
  const schemas = fs
    .readdirSync(packagePath('schemas'))
    .map((name) => JSON.parse(fs.readFileSync(packagePath('schemas', name), 'utf8')) as object)
  return new Ajv({ ...AJV_OPTIONS, ...options, schemas })
}

let ajv: Ajv | undefined

/** The validator of `schemas/<name>.schema.json`. */
export function validatorFor(name: string): ValidateFunction {
  ajv ??= createAjv()
  return ajv.getSchema(`${name}.schema.json`) as ValidateFunction
}

import fs from 'node:fs'
import { packagePath } from '../../support/package.ts'

interface Schema {
  $ref?: string
  description?: string
  required?: string[]
  properties?: Record<string, Schema>
  items?: Schema
  definitions?: Record<string, Schema>
}

/**
 * The keys and description that a schema gives for one value. A validator does not expose these.
 */
export interface SchemaOutline {
  description?: string
  required: string[]
  keys: string[]
  /** The outline of a key's value or, for a number, of an item. */
  child(key: string | number): SchemaOutline | undefined
}

const schemas = new Map<string, Schema>()

/** The outline of `schemas/<name>.schema.json`. */
export function outlineOf(name: string): SchemaOutline {
  const id = `${name}.schema.json`
  return buildOutline(load(id), id)
}

function buildOutline(schema: Schema, id: string): SchemaOutline {
  if (schema.$ref) {
    const [file, name] = schema.$ref.split('#/definitions/')
    const target = buildOutline(load(file || id).definitions![name!]!, file || id)
    return { ...target, description: schema.description ?? target.description }
  }
  const properties = new Map(Object.entries(schema.properties ?? {}))
  return {
    description: schema.description,
    required: schema.required ?? [],
    keys: [...properties.keys()],
    child(key) {
      const child = typeof key === 'number' ? schema.items : properties.get(key)
      return child && buildOutline(child, id)
    },
  }
}

function load(id: string): Schema {
  if (!schemas.has(id)) {
    schemas.set(id, JSON.parse(fs.readFileSync(packagePath('schemas', id), 'utf8')) as Schema)
  }
  return schemas.get(id)!
}

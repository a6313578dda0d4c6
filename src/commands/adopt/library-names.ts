import { own } from '../../support/values.ts'
import type { Generator } from '../../engine/generator/types.ts'
import type { Import } from '../../engine/code/code.ts'
import type { Member } from '../../engine/adoption.ts'
import { withCodeChanged, withFields } from './module-source.ts'
import { assignments } from './search/likeness.ts'
import type { Findings } from './search/search.ts'
import type { Subject } from './subject.ts'

/** What a library module's suite asks of a solution. */
export interface Demands {
  imports: Import[]
  /** The suite's code. */
  code: string
}

interface Context extends Demands {
  generator: Generator
  properties: string[]
  findings: Findings
}

const BUILT_IN = [
  Array.prototype,
  String.prototype,
  Date.prototype,
  Set.prototype,
  Object,
  Array,
  Math,
  Promise,
]
const MATCHER = /^(?:to(?:Be|Equal|Throw|Have|Match|Contain)|not$|closeTo$)/

/** A library module's text as it is if the solution has its names, else with the likeliest of the solution's. */
export function withNames(
  source: string,
  generator: Generator,
  demands: Demands,
  { included }: Subject,
  findings: Findings,
): string[] {
  const context = {
    ...demands,
    generator,
    findings,
    properties: [...new Set(included.map(({ property }) => property))],
  }
  const isExported = ({ name, local }: Import): boolean =>
    findings.exports.some(
      (member) => member.name === local && (name === 'default') === (member.isDefault ?? false),
    )
  const missing = demands.imports.filter((item) => !isExported(item)).map(({ local }) => local)
  const spare = findings.exports.filter(
    ({ name }) => !demands.imports.some((item) => item.local === name && isExported(item)),
  )

  const members = memberRenames(context)
  return assignments(
    missing,
    spare.map(({ name }) => name),
    2,
  ).flatMap((names) => {
    const exports = Object.fromEntries(missing.map((name, index) => [name, names[index]!]))
    const exported = rename(source, context, exports, {})
    return [exported, withAccessStyle(rename(source, context, exports, members), context, members)]
  })
}

/** The members that the suite uses and the solution lacks, each with the likeliest that it has. */
function memberRenames({ code, findings }: Context): Record<string, string> {
  const used = [
    ...new Set(code.replace(/'(?:[^'\\\n]|\\.)*'|\/\/.*/g, '').match(/(?<=[^.]\.)[a-z]\w*/g)),
  ]
  const has = (name: string): boolean => findings.members.some((member) => member.name === name)
  const missing = used.filter(
    (name) => !has(name) && !MATCHER.test(name) && !BUILT_IN.some((owner) => name in owner),
  )
  const spare = [...new Set(findings.members.map(({ name }) => name))].filter(
    (name) => !used.includes(name),
  )
  const [names = []] = assignments(missing, spare, 1)
  return Object.fromEntries(names.map((name, index) => [missing[index]!, name]))
}

function rename(
  source: string,
  { generator, properties, findings }: Context,
  exports: Record<string, string>,
  members: Record<string, string>,
): string {
  const all = { ...members, ...exports }
  if (Object.keys(all).length === 0) return source
  // As a member, a callee, a class or a whole string; the same word elsewhere may be an input key.
  const uses =
    /(?<=[^.]\.)([\w$]+)|(?<![\w$.])([A-Z][\w$]*|[a-z][\w$]*(?=[(<]))|(?<=^['"])[\w$]+(?=['"]$)/g
  const renamed = withCodeChanged(source, (code) =>
    code.replace(
      uses,
      (name, member?: string, callee?: string) =>
        own(member ? members : callee ? exports : all, name) ?? name,
    ),
  )

  const names = properties.flatMap((property) => {
    const current = own(generator.names, property) ?? property
    const name = own(all, current) ?? current
    return name === property ? [] : [[property, name] as const]
  })
  const locals = (generator.imports ?? [])
    .map((text) => text.replace(/^default as /, ''))
    .map((name) => own(exports, name) ?? name)
  const imports = [...new Set([...locals, ...Object.values(exports)])].flatMap((name) => {
    if (findings.exports.some((member) => member.name === name && member.isDefault))
      return `default as ${name}`
    return locals.includes(name) ? name : []
  })
  return withFields(renamed, {
    names: names.length > 0 ? Object.fromEntries(names) : undefined,
    imports: imports.length > 0 ? imports : undefined,
  })
}

/** Calls what is a method in the solution, and only reads what is a getter there. */
function withAccessStyle(
  source: string,
  { generator, properties, findings }: Context,
  members: Record<string, string>,
): string {
  const kindOf = (name: string): Member['kind'] | undefined =>
    findings.members.find((member) => member.name === name)?.kind
  const named = properties
    .map((property) => own(generator.names, property) ?? property)
    .map((name) => own(members, name) ?? name)
  const kinds = [...new Set(named.flatMap((name) => kindOf(name) ?? []))]
  return withCodeChanged(source, (code) =>
    code.replace(
      /(?<=[^.]\.|^\.|^['"](?=\w+\(\)['"]$))([\w$]+)(\(\))?(?![\w$(<{])/g,
      (text, name: string) => {
        const kind = name === '$' ? (kinds.length === 1 ? kinds[0] : undefined) : kindOf(name)
        return kind === 'value' ? name : kind === 'function' ? `${name}()` : text
      },
    ),
  )
}

import type { Test } from '../../engine/map/mapped-suite.ts'

/** How a framework with nested groups reports a test, below the suite's own title. */
export function nestedName({ groups, description }: Test): string {
  return [...groups, description].join(' -> ')
}

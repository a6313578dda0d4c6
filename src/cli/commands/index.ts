import type { Command } from '../command.ts'
import { generate, generateSpec } from './generate.ts'

export const commands: Command<never>[] = [generateSpec, generate]

import type { Command } from '../command.ts'
import { generate, generateSpec } from './generate.ts'
import { introductions } from './introductions.ts'
import { lint } from './lint.ts'
import { verify } from './verify.ts'

export const commands: Command<never>[] = [generateSpec, generate, lint, introductions, verify]

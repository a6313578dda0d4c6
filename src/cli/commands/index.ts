import type { Command } from '../command.ts'

export const commands: Command<never>[] = []

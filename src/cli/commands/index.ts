import type { CliCommand } from '../command.ts'
import { audit } from './audit.ts'
import { addPracticeExercise } from './add-practice-exercise.ts'
import { adopt } from './adopt.ts'
import { eject } from './eject.ts'
import { generate, generateSpec } from './generate.ts'
import { impact } from './impact.ts'
import { init } from './init.ts'
import { introductions } from './introductions.ts'
import { lint } from './lint.ts'
import { status } from './status.ts'
import { stub } from './stub.ts'
import { sync } from './sync.ts'
import { verify } from './verify.ts'

export const commands: CliCommand<never>[] = [
  init,
  addPracticeExercise,
  generateSpec,
  generate,
  stub,
  sync,
  status,
  lint,
  introductions,
  verify,
  audit,
  adopt,
  eject,
  impact,
]

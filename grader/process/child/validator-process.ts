/** The process in which a grading process has its validators run, and the way to it. See `engine/validator.ts`. */
import { setImmediate } from 'node:timers/promises'
import type { ProgramTurn, Validator, ValidatorTurn } from '../../engine/validator'
import { LoadedValidator, type ValidatorProgram } from '../../engine/validator-guest'
import type { Pipe } from '../../sandbox/connection'
import { frame, VALIDATOR_FD, VALIDATOR_ROLE } from '../protocol'
import { readFrame, writeFrame } from './frames'

const SOCKET_FD = 0

export const isValidatorProcess = process.argv[2] === VALIDATOR_ROLE

/** `file` comes with the first request of a task. */
type Request = ProgramTurn & { file?: ValidatorProgram }

export function remoteValidator(file: ValidatorProgram): Validator {
  let isSent = false
  return (turn) => {
    writeFrame(VALIDATOR_FD, frame(isSent ? turn : { ...turn, file }))
    isSent = true
    return readFrame(VALIDATOR_FD)
  }
}

/** Thrown through a validator that still waits on one case when the next begins. */
class Superseded {
  constructor(readonly request: Request) {}
}

/** The program's output, as the validator reads it. */
class PipeToProgram implements Pipe {
  private unsent = ''

  constructor(private turn: ProgramTurn) {}

  write(text: string): void {
    this.unsent += text
  }

  read(): string {
    while (!this.turn.text && !this.turn.hasEnded) {
      this.turn = this.endTurn()
      if (this.turn.begin) throw new Superseded(this.turn)
    }
    const { text } = this.turn
    this.turn.text = ''
    return text
  }

  endTurn(outcome: Omit<ValidatorTurn, 'text'> = {}): Request {
    writeFrame(SOCKET_FD, frame({ text: this.unsent, ...outcome } satisfies ValidatorTurn))
    this.unsent = ''
    return readFrame(SOCKET_FD)
  }
}

export async function serveValidations(): Promise<never> {
  const validator = new LoadedValidator()
  let file: ValidatorProgram | undefined
  for (let request = readFrame<Request>(SOCKET_FD); ;) {
    file = request.file ?? file
    const pipe = new PipeToProgram(request)
    try {
      const outcome = validator.run(file!, request.begin!, pipe)
      // A swollen guest is freed in a turn of the event loop.
      await setImmediate()
      request = pipe.endTurn(outcome)
    } catch (error) {
      if (!(error instanceof Superseded)) throw error
      request = error.request
    }
  }
}

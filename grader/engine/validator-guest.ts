/** Runs a validator as the Kattis format prescribes: its command line, its files, and what its exit status means. */
import { Fault, OutOfFuel } from '../fault'
import type { ValidatorCase } from '../kit/tester'
import { languages } from '../languages'
import type { Compilation } from '../languages/compilation'
import type { SourceFile } from '../pack'
import { Connection, type Pipe, type Workspace } from '../sandbox/connection'
import type { Guest } from '../sandbox/guest'
import { silence } from './prints'
import { VALIDATOR_API, type ValidatorTurn } from './validator'

/** For one case. */
const FUEL = 5e9
const MEGABYTES = 512
/** A guest that has taken more is not kept for the next case. */
const KEPT_MEGABYTES = 64

const ACCEPTED = 42
const REJECTED = 43
const [INPUT, ANSWER, FEEDBACK] = ['/judge/input', '/judge/answer', '/judge/feedback/']
/** With any of these, an accept means less than a passed case. */
const UNSUPPORTED_FILES = ['score.txt', 'score_multiplier.txt', 'nextpass.in']

export interface ValidatorProgram extends SourceFile {
  /** For a language that is compiled. */
  compiled?: Compilation
}

type Outcome = Omit<ValidatorTurn, 'text'>

function outcomeOf({ exitStatus = 0, files }: Workspace, stopped: string | undefined): Outcome {
  const feedback = (name: string): string | undefined => files.get(FEEDBACK + name)?.trim()
  if (exitStatus === REJECTED) return { judgement: { accepted: false, message: feedback('teammessage.txt') } }
  if (exitStatus === ACCEPTED) {
    const unsupported = UNSUPPORTED_FILES.find((name) => feedback(name))
    if (!unsupported) return { judgement: { accepted: true } }
    return { failure: `it wrote ${unsupported}, but a case can only pass or fail` }
  }
  const cause = exitStatus === 0 && stopped ? stopped : `it ended with status ${exitStatus}, and not 42 or 43`
  return { failure: [cause, feedback('judgemessage.txt')].filter(Boolean).join('\n') }
}

/** Keeps the latest validator loaded from one case to the next. Each case finds it fresh. */
export class LoadedValidator {
  private loaded: { file: ValidatorProgram; guest: Guest } | undefined

  run(file: ValidatorProgram, { input, answer, args = [] }: ValidatorCase, pipe: Pipe): Outcome {
    const files = new Map([
      [INPUT, input],
      [ANSWER, answer],
    ])
    const workspace: Workspace = { args: [INPUT, ANSWER, FEEDBACK, ...args], files, writable: FEEDBACK }
    let stopped: string | undefined
    try {
      this.guestOf(file).call('main', [new Connection(pipe, workspace)], FUEL)
    } catch (error) {
      if (error instanceof OutOfFuel) stopped = 'it ran out of fuel'
      else if (error instanceof Fault) stopped = error.message.text
      else if (error instanceof Error) stopped = error.message
      else throw error
    }
    if (this.loaded && this.loaded.guest.memoryUsed > KEPT_MEGABYTES) this.close()
    const { judgement, failure } = outcomeOf(workspace, stopped)
    return judgement ? { judgement } : { failure: `${file.name}: ${failure}` }
  }

  private guestOf(file: ValidatorProgram): Guest {
    if (this.loaded?.file.name === file.name && this.loaded.file.content === file.content) return this.loaded.guest
    this.close()
    const language = languages.find(({ extensions }) => extensions.some((ending) => file.name.endsWith(ending)))!
    const guest = language.load(file.content, VALIDATOR_API, silence, undefined, undefined, file.compiled)
    guest.limitMemory(MEGABYTES)
    this.loaded = { file, guest }
    return guest
  }

  private close(): void {
    this.loaded?.guest.close()
    this.loaded = undefined
  }
}

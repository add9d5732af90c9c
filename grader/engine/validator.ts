/*
 * Theory of operation. A validator is an author's program that judges an output, in the way of the Kattis format. A
 * guest cannot be paused, so the validator runs in a process of its own. The two take strict turns: one runs until it
 * needs input or ends, and only then does the other get what it wrote. So nothing depends on timing.
 */
import { programExercise } from '../kit/exercise'
import type { ValidatorCase } from '../kit/tester'
import type { Pipe } from '../sandbox/connection'

export const VALIDATOR_API = programExercise({ title: 'Validator', difficulty: 'easy' }).api

/** What the program has written since its last turn. With `begin`, the validator starts afresh on that case. */
export interface ProgramTurn {
  begin?: ValidatorCase
  text: string
  hasEnded: boolean
}

/** With neither a judgement nor a failure, the validator waits for more. */
export interface ValidatorTurn {
  text: string
  judgement?: Judgement
  /** Why it gave no judgement. For authors and logs: it may quote secret data. */
  failure?: string
}

export interface Judgement {
  accepted: boolean
  /** What the validator wrote for the student. */
  message?: string
}

export type Validator = (turn: ProgramTurn) => ValidatorTurn

/** The exercise's fault, and so neither an accept nor a mistake of the student's. */
export class ValidatorFailure extends Error {}

function judgementOf({ judgement, failure }: ValidatorTurn): Judgement | undefined {
  if (failure !== undefined) throw new ValidatorFailure(failure)
  return judgement
}

export function judge(validator: Validator, output: string, { input, answer, args }: ValidatorCase): Judgement {
  return judgementOf(validator({ begin: { input, answer, args }, text: output, hasEnded: true }))!
}

/** For a program that was stopped: whether the validator rejects its output without asking for more of it. */
export function rejectsFromStart(validator: Validator, start: string, { input, answer, args }: ValidatorCase): boolean {
  const { judgement } = validator({ begin: { input, answer, args }, text: start, hasEnded: false })
  return judgement?.accepted === false
}

/** What a conversation needs of its case. The last two throw, and so stop the program. */
export interface Listener {
  hear(speaker: 'program' | 'validator', text: string): void
  reject(judgement: Judgement): never
  deadlock(): never
}

/** One case of an interactive exercise. The program holds it as its pipe. */
export class Conversation implements Pipe {
  private begin: ValidatorCase | undefined
  private unsent = ''
  private latest: ValidatorTurn = { text: '' }

  constructor(
    private readonly validator: Validator,
    { input, answer, args }: ValidatorCase,
    private readonly listener: Listener,
  ) {
    this.begin = { input, answer, args }
  }

  write(text: string): void {
    this.unsent += text
  }

  read(): string {
    if (this.latest.judgement) return ''
    const turn = this.takeTurn(false)
    const judgement = judgementOf(turn)
    if (judgement && !judgement.accepted) this.listener.reject(judgement)
    if (!judgement && !turn.text) this.listener.deadlock()
    return turn.text
  }

  /** For a program that has ended well. */
  finish(): Judgement {
    return this.latest.judgement ?? judgementOf(this.takeTurn(true))!
  }

  /** For a program that was stopped: whether what it had written by then was wrong already. */
  earlierRejection(): Judgement | undefined {
    if (this.latest.judgement || !this.unsent) return undefined
    const { judgement } = this.takeTurn(false)
    return judgement?.accepted ? undefined : judgement
  }

  private takeTurn(hasEnded: boolean): ValidatorTurn {
    const { begin, unsent: text } = this
    this.begin = undefined
    this.unsent = ''
    if (text) this.listener.hear('program', text)
    this.latest = this.validator({ begin, text, hasEnded })
    if (this.latest.text) this.listener.hear('validator', this.latest.text)
    return this.latest
  }
}

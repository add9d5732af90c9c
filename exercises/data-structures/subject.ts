import type { Tester, View } from 'pigeonhole/kit'
import type { Flaw } from './flaw'
import { applyTo, inTurns, type Step } from './steps'

type T<Key extends string> = Omit<Tester<never, Key | 'wrongAnswer' | 'shared'>, 'code'>

/** An instance of the student's class, as an exercise sees it. */
export interface Structure<Key extends string> {
  /** Makes the call, and returns what that returned. */
  perform(step: Step): unknown
  /** Reads the instance, and holds it against the rules. `step` is the call that it has just had. */
  flaw(keys: Set<number>, step?: Step): Flaw<Key, unknown> | undefined
  draw(keys: Set<number>, step?: Step): View
}

/** An instance, with the set that it should hold. */
export class Subject<Key extends string> {
  private readonly keys = new Set<number>()
  private latest: Step | undefined

  constructor(
    private readonly t: T<Key>,
    private readonly structure: Structure<Key>,
  ) {}

  /** Checks the answer, and leaves the nodes unread. */
  call(step: Step): void {
    const [operation, key] = (this.latest = step)
    applyTo(this.keys, step)
    const answer = this.structure.perform(step)
    if (operation === 'contains') this.t.expect(answer, this.keys.has(key), 'wrongAnswer')
  }

  expectLawful(): void {
    const flaw = this.structure.flaw(this.keys, this.latest)
    if (flaw) this.t.fail(flaw.rule, flaw.values)
  }

  expectUndisturbed(): void {
    this.latest = undefined
    if (this.structure.flaw(this.keys)) this.t.fail('shared')
  }

  draw(): View {
    return this.structure.draw(this.keys, this.latest)
  }
}

/** Reads and draws the instance after each step. */
export function play<Key extends string>(t: T<Key>, structure: Structure<Key>, steps: Step[]): void {
  const subject = new Subject(t, structure)
  t.picture(() => [subject.draw()])
  subject.expectLawful()
  for (const step of steps) {
    subject.call(step)
    subject.expectLawful()
  }
}

/** Two instances take turns, and both are read after each step. */
export function playInTurns<Key extends string>(
  t: T<Key>,
  pair: Structure<Key>[],
  first: Step[],
  second: Step[],
): void {
  const subjects = pair.map((structure) => new Subject(t, structure))
  t.picture(() => subjects.map((subject) => subject.draw()))
  for (const subject of subjects) subject.expectLawful()
  for (const [index, step] of inTurns(first, second)) {
    subjects[index].call(step)
    subjects[index].expectLawful()
    subjects[1 - index].expectUndisturbed()
  }
}

/** For a long sequence: checks every answer, but reads the instance only a few times. */
export function playQuickly<Key extends string>(t: T<Key>, structure: Structure<Key>, steps: Step[]): void {
  const subject = new Subject(t, structure)
  const stride = Math.ceil(steps.length / 3)
  steps.forEach((step, index) => {
    subject.call(step)
    if ((steps.length - 1 - index) % stride === 0) subject.expectLawful()
  })
}

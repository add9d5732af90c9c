/** The steps of a proof as a partial order. */

export interface ProofStep {
  name: string
  correct: boolean
  after: string[]
}

/** The true steps in an order that passes. It lacks those that lie on or behind a cycle. */
export function validOrder<Step extends ProofStep>(steps: Step[]): Step[] {
  const order: Step[] = []
  for (;;) {
    const next = steps.find((step) => !order.includes(step) && follows(step, order))
    if (!next) return order
    order.push(next)
  }
}

function follows({ correct, after }: ProofStep, earlier: ProofStep[]): boolean {
  return correct && after.every((needed) => earlier.some(({ name }) => name === needed))
}

/** The index of the first step that is false or lacks a premise, or -1. */
export function firstThatDoesNotFollow(chosen: ProofStep[]): number {
  return chosen.findIndex((step, index) => !follows(step, chosen.slice(0, index)))
}

/** By the name of each true step: all that must come before it, directly or not. */
function premisesOf(steps: ProofStep[]): Map<string, Set<string>> {
  const premises = new Map<string, Set<string>>()
  for (const { name, after } of validOrder(steps)) {
    premises.set(name, new Set(after.flatMap((earlier) => [earlier, ...premises.get(earlier)!])))
  }
  return premises
}

function largestMatching(neighbours: number[][]): number {
  const partners = new Map<number, number>()
  const augment = (left: number, seen: Set<number>): boolean =>
    neighbours[left].some((right) => {
      if (seen.has(right)) return false
      seen.add(right)
      const partner = partners.get(right)
      if (partner !== undefined && !augment(partner, seen)) return false
      partners.set(right, left)
      return true
    })
  return neighbours.filter((_, left) => augment(left, new Set())).length
}

/**
 * The fewest steps to remove from `chosen` and to insert into it, to reach any valid order.
 *
 * Two chosen steps clash if the later is a premise of the earlier. Steps of which no two clash can all stay, since they
 * extend to a valid order. Clashing is transitive, so by Dilworth's theorem the most that can stay are all but the size
 * of a largest matching. No order is enumerated.
 */
export function distanceToValidOrder(chosen: ProofStep[], steps: ProofStep[]): number {
  const premises = premisesOf(steps)
  const names = chosen.filter(({ correct }) => correct).map(({ name }) => name)
  const clashes = names.map((name, index) =>
    names.flatMap((other, later) => (later > index && premises.get(name)!.has(other) ? later : [])),
  )
  const kept = names.length - largestMatching(clashes)
  return chosen.length - kept + (premises.size - kept)
}

import type { Replay, View } from '@/grader/picture'
import type { Counterexample, Json } from '@/grader/report'

export interface CaseParts {
  facts: [name: 'call' | 'returned' | 'expected' | 'seen', value: string][]
  replay?: Replay
  views: View[]
}

/** A check whose input has no fields, such as a Python test, has none to show or to edit. */
export function hasInput(input: Json): boolean {
  return JSON.stringify(input) !== '{}'
}

/** A call and its return, with nothing between them to step through. */
function isBare({ steps, views }: Replay): boolean {
  const plain = steps.every(({ kind, output, skipped }) => ['call', 'return'].includes(kind) && !output && !skipped)
  return plain && steps.length <= 2 && views.length === 0
}

/** What is worth showing of a case, with nothing shown twice. */
export function caseParts({ call, expected, seen, replay, views = [] }: Counterexample): CaseParts {
  const bare = replay && call !== undefined && isBare(replay)
  const returned = bare ? replay.steps[1]?.result : undefined
  const values = { call, returned: returned === seen ? undefined : returned, expected, seen }
  const opening = replay?.steps.findLast((step, index) => index <= (replay.broken ?? 0) && step.views)?.views ?? []
  const drawn = opening.map((index) => JSON.stringify(replay!.views[index]))
  return {
    facts: Object.entries(values).filter(([, value]) => value !== undefined) as CaseParts['facts'],
    replay: bare || !replay?.steps.length ? undefined : replay,
    views: views.filter((view) => !drawn.includes(JSON.stringify(view))),
  }
}

import { median, runNode, time } from '../grading/measure'
import { endedChildrenTime } from './processes'

/** The targets' times are for a machine on which `node -e 0` takes this long. */
export const ASSUMED_START_MS = 30
const STARTS = 25

/** One start of `node -e 0` in milliseconds: on the clock or of processor time, whichever is less and so stricter. */
export async function measureStart(): Promise<number> {
  const before = endedChildrenTime(process.pid)
  const times: number[] = []
  while (times.length < STARTS) times.push(await time(() => runNode(['-e', '0'])))
  return Math.min(median(times), (endedChildrenTime(process.pid) - before) / STARTS)
}

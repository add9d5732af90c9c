import type pg from 'pg'
import type { Random } from '../../grader/kit/random'
import type { Workload } from '../grading/workload'
import type { Acknowledged } from './audit'

export type Fault = 'web process' | 'worker' | 'grading process' | 'PostgreSQL' | 'the one server'

/** For an acknowledgement, and for the queue to move. */
export const PATIENCE_MS = 90_000
export const MAX_DOWNTIME_MS = 500

/** A submission that a worker had in hand when it was killed. */
export interface Orphan {
  id: string
  killedAt: Date
}

/** A running installation with a course, whose parts can be killed. */
export interface Site {
  faults: Fault[]
  /** Each student's API token. */
  tokens: string[]
  orphans: Orphan[]
  urls(): string[]
  /** Kills, waits a moment, and starts the successor. */
  strike(fault: Fault, random: Random): Promise<void>
  /** Waits until everything is graded or the queue stands still, and gives the database to audit. */
  drain(): Promise<pg.Pool>
}

export interface SiteOptions {
  exercises: Workload[]
  students: number
  /** Grows while the site runs. */
  acknowledged: Acknowledged[]
}

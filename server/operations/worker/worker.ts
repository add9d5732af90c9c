import { EventEmitter } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { runTaskList, type WorkerEvents, type WorkerPool } from 'graphile-worker'
import type { Grader } from '../../../grader'
import type { Context } from '../../base/context'
import type { Database } from '../../base/database/database'
import { forgetFullAllowances } from '../../base/rate-limit'
import { enqueueDueSyncs } from '../../campus/lti/schedule'
import { removeAbandonedFiles } from '../../coursework/files/remove-unused'
import type { GradingWorker } from '../../coursework/grading/run-grading-job'
import { collectAnswers } from '../../coursework/submissions/collect-answers'
import { beat, DEAD_AFTER_SECONDS, HEARTBEAT_INTERVAL, recoverLostWork } from './heartbeat'
import { Admission } from './admission'
import { queueOptions } from '../../base/database/queue-options'
import { PackVerifier } from './pack-verifier'
import { Syncs } from './syncs'
import { tasks } from './tasks'

const DRAIN_TIMEOUT = 20_000
const HAND_BACK_TIMEOUT = 5000
const BEATS_BETWEEN_SWEEPS = 100

/** Works through the queue until the returned function is called, which lets the jobs in hand finish. */
export async function startWorker(
  ctx: Context,
  database: Database,
  grader: Grader,
  concurrency: number,
): Promise<() => Promise<void>> {
  // The embedded database has no other process, so whoever holds a job now is dead.
  await recoverLostWork(ctx, database.kind === 'embedded' ? 0 : DEAD_AFTER_SECONDS)

  const worker: GradingWorker = { id: '', grader, stopping: false }
  const syncs = new Syncs(ctx)
  const verifier = new PackVerifier(ctx)
  const inHand = new Set<string>()
  let pool: WorkerPool | undefined
  let collecting: Promise<void> | undefined
  const stopped = new AbortController()

  function startPool(): void {
    const events = new EventEmitter() as WorkerEvents
    let connected = false
    events.on('worker:getJob:empty', () => (connected = true))
    events.on('job:start', ({ job }) => {
      connected = true
      inHand.add(job.id)
    })
    events.on('job:complete', ({ job }) => inHand.delete(job.id))
    // A pool remembers the failure of its first query, and would never take a job.
    events.once('worker:getJob:error', () => connected || Promise.resolve(started.gracefulShutdown()).catch(() => {}))

    const options = { ...queueOptions(database, ctx.log), concurrency, noHandleSignals: true, pollInterval: 1000 }
    const admission = new Admission(ctx, concurrency)
    const { forbiddenFlags } = admission
    const taskList = tasks(ctx, worker, syncs, admission)
    const started = runTaskList({ ...options, events, forbiddenFlags }, taskList, database.pool)
    pool = started
    worker.id = started.id
    void started.promise.catch((err) => ctx.log.error({ err }, 'the queue stopped')).finally(() => (pool = undefined))
  }

  async function supervise(): Promise<void> {
    for (let beats = 0; !stopped.signal.aborted; beats++) {
      try {
        // The next pool has a new id, so the old one's jobs are recovered.
        if (!pool && !worker.stopping) startPool()
        await beat(ctx, worker.id, concurrency, [...inHand])
        await recoverLostWork(ctx, DEAD_AFTER_SECONDS)
        await enqueueDueSyncs(ctx)
        // Not awaited: a whole class's exam may take longer than a heartbeat can wait.
        collecting ??= collectAnswers(ctx, stopped.signal)
          .catch((err) => ctx.log.warn({ err }, 'did not collect the answers of exams'))
          .finally(() => (collecting = undefined))
        if (!worker.stopping) await verifier.look(worker.id)
        if (beats % BEATS_BETWEEN_SWEEPS === 0) {
          await forgetFullAllowances(ctx)
          await removeAbandonedFiles(ctx)
        }
      } catch (err) {
        ctx.log.warn({ err }, 'missed a heartbeat')
      }
      await sleep(HEARTBEAT_INTERVAL, undefined, { signal: stopped.signal }).catch(() => {})
    }
  }
  const supervising = supervise()

  return async () => {
    worker.stopping = true
    // Closing the grader ends the gradings that are still running, and their jobs go back to the queue.
    const deadline = setTimeout(() => void grader.close(), DRAIN_TIMEOUT)
    const overdue = sleep(DRAIN_TIMEOUT + HAND_BACK_TIMEOUT, undefined, { signal: stopped.signal })
    // What cannot be handed back is recovered like a dead worker's.
    const drained = Promise.resolve(pool?.gracefulShutdown()).then(() => syncs.finish())
    await Promise.race([drained, overdue]).catch((err) => ctx.log.warn({ err }, 'not drained'))
    clearTimeout(deadline)
    stopped.abort()
    await supervising
    await collecting
    await verifier.stop()
    await ctx.db.worker.deleteMany({ where: { id: worker.id } }).catch((err) => ctx.log.warn({ err }, 'not signed off'))
  }
}

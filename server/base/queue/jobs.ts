// All SQL on graphile-worker's tables. Some of them are private to that package, which is why its version is pinned.
// The queue knows no job's subject: a task's name, payload and key come from the area that owns the task.
import type { Prisma } from '../../../prisma/generated/client'
import type { Context } from '../context'
import { list } from '../database/list'

/** Behind all real work. */
export const BACKGROUND_PRIORITY = 10_000

export interface NewJob {
  task: string
  payload: object
  /** A job replaces the waiting one that has its key. */
  key: string
  /** Lower runs sooner. */
  priority: number
}

export async function addJobs(ctx: Context, jobs: NewJob[]): Promise<void> {
  if (jobs.length === 0) return
  await ctx.db.$executeRaw`
    select from graphile_worker.add_jobs(array(
      select (task, payload, null, null, null, key, priority, null)::graphile_worker.job_spec
      from json_to_recordset(${JSON.stringify(jobs)}::json) as job(task text, payload json, key text, priority int)
    ))`
}

/**
 * The parts of a `with` that add a job whose key is new, for a statement that also writes what the job is about. It must
 * read `added_job`, which wakes a worker. The queue's own function would take several statements.
 */
export function addingNewJob({ sql }: Context, { task, payload, key, priority }: NewJob): Prisma.Sql {
  return sql`
    known_task as (
      select id from graphile_worker._private_tasks where identifier = ${task}
    ), new_task as (
      insert into graphile_worker._private_tasks (identifier) select ${task} where not exists (select from known_task)
      on conflict (identifier) do update set identifier = excluded.identifier returning id
    ), new_job as (
      insert into graphile_worker._private_jobs (task_id, payload, key, priority)
      select id, ${JSON.stringify(payload)}::json, ${key}, ${priority}::int
      from (select id from known_task union all select id from new_task) task
    ), added_job as (
      select pg_notify('jobs:insert', json_build_object('r', random(), 'count', 1)::text)
    )`
}

/** Runs `seconds` after the first call, so that calls with one key that come close together share one job. */
export async function addJobSoon(ctx: Context, job: NewJob, seconds: number): Promise<void> {
  await ctx.db.$executeRaw`
    select from graphile_worker.add_job(
      ${job.task}, ${JSON.stringify(job.payload)}::json, job_key => ${job.key}, priority => ${job.priority}::int,
      job_key_mode => 'preserve_run_at', run_at => now() + make_interval(secs => ${seconds})
    )`
}

/**
 * Gives a job that is in hand a successor with one more flag, at the same place in the queue. The successor takes over the
 * key. A job that has lost its key has been replaced already.
 */
export async function putBackFlagged(ctx: Context, jobId: string, flag: string): Promise<void> {
  await ctx.db.$executeRaw`
    select graphile_worker.add_job(
      task.identifier, job.payload, job_key => job.key, priority => job.priority, run_at => job.run_at,
      flags => array(select jsonb_object_keys(job.flags) union select ${flag}::text)
    )
    from graphile_worker._private_jobs job join graphile_worker._private_tasks task on task.id = job.task_id
    where job.id = ${jobId}::text::bigint and job.key is not null`
}

/** A condition: the job whose key is this expression is running or will run. With `seconds`, it must run that soon. */
export function hasLiveJob({ sql }: Context, key: Prisma.Sql, seconds?: number): Prisma.Sql {
  const isSoon = seconds === undefined ? sql`true` : sql`job.run_at < now() + make_interval(secs => ${seconds}::int)`
  return sql`exists (
    select from graphile_worker._private_jobs job
    where job.key = ${key} and (job.locked_at is not null or job.is_available and ${isSoon})
  )`
}

/** The places, from 1, of those jobs that are waiting. Each is a count along the queue's own index, up to that job. */
export async function placesOfJobs(ctx: Context, keys: string[]): Promise<Map<string, number>> {
  const rows = await ctx.db.$queryRaw<{ key: string; place: number }[]>`
    select key, (
      select count(*) from graphile_worker._private_jobs ahead
      where ahead.is_available = true and (ahead.priority, ahead.run_at, ahead.id) <= (job.priority, job.run_at, job.id)
    )::int as place
    from graphile_worker._private_jobs job where is_available and key = any(${list(ctx, keys)}::text[])`
  return new Map(rows.map(({ key, place }) => [key, place]))
}

/** Moves waiting jobs to the end of the line of that priority. */
export async function rescheduleJobs(ctx: Context, keys: string[], priority: number): Promise<void> {
  if (keys.length === 0) return
  await ctx.db.$executeRaw`
    select from graphile_worker.reschedule_jobs(
      array(select id from graphile_worker.jobs where key = any(${keys}::text[])),
      run_at => now(), priority => ${priority}::int
    )`
}

/**
 * Frees what a worker has locked but does not have in hand. That happens when the database goes away just as a job is
 * taken or handed back, and the queue has no public way to free one job.
 */
export async function freeJobsNotInHand(ctx: Context, workerId: string, inHand: string[]): Promise<void> {
  await ctx.db.$executeRaw`
    update graphile_worker._private_jobs set locked_by = null, locked_at = null
    where locked_by = ${workerId} and id::text <> all(${inHand}::text[]) and locked_at < now() - interval '5 s'`
}

/** The workers that have held a job for this long, and are not in the table of living ones. */
export async function findLostWorkers(ctx: Context, silentSeconds: number): Promise<string[]> {
  // A new worker may lock a job just before its first beat, hence the lock's own age.
  const lost = await ctx.db.$queryRaw<{ id: string }[]>`
    select distinct locked_by as id from graphile_worker.jobs
    where locked_at <= now() - make_interval(secs => ${silentSeconds}) and locked_by not in (select id from "Worker")`
  return lost.map(({ id }) => id)
}

export async function freeJobsOf(ctx: Context, workerIds: string[]): Promise<void> {
  await ctx.db.$executeRaw`select from graphile_worker.force_unlock_workers(${workerIds}::text[])`
}

export interface JobCounts {
  task: string
  /** Whether they go behind all students' work. */
  background: boolean
  waiting: number
  running: number
  /** Out of tries. A grading never stays so. */
  failed: number
  longestWaitSeconds: number
}

export function countJobs(ctx: Context): Promise<JobCounts[]> {
  return ctx.db.$queryRaw<JobCounts[]>`
    select task_identifier as task, priority >= ${BACKGROUND_PRIORITY}::int as background,
      count(*) filter (where waits)::int as waiting, count(locked_at)::int as running,
      count(*) filter (where not waits and locked_at is null)::int as failed,
      greatest(extract(epoch from now() - min(run_at) filter (where waits)), 0)::float8 as "longestWaitSeconds"
    from (select *, locked_at is null and attempts < max_attempts as waits from graphile_worker.jobs) job
    group by 1, 2 order by 2, 1`
}

/** How many jobs each worker holds, by its id. */
export async function countHeldJobs(ctx: Context): Promise<Map<string, number>> {
  const rows = await ctx.db.$queryRaw<{ id: string; jobs: number }[]>`
    select locked_by as id, count(*)::int as jobs from graphile_worker.jobs where locked_by is not null group by 1`
  return new Map(rows.map(({ id, jobs }) => [id, jobs]))
}

/** For a backup. The queue's public view has no payloads. A job that somebody is working on counts as waiting. */
export const SELECT_WAITING_JOBS = `
  select task.identifier, payload::text, queue.queue_name, run_at::text, max_attempts::text, key, priority::text
  from graphile_worker._private_jobs job
  join graphile_worker._private_tasks task on task.id = job.task_id
  left join graphile_worker._private_job_queues queue on queue.id = job.job_queue_id
  where attempts < max_attempts or job.locked_at is not null order by job.id`

/** For a restore. Its parameter is a JSON list of the rows of `SELECT_WAITING_JOBS`. */
export const RESTORE_JOBS = `
  select count(graphile_worker.add_job(
    job->>0, (job->>1)::json, queue_name => job->>2, run_at => (job->>3)::timestamptz,
    max_attempts => (job->>4)::int, job_key => job->>5, priority => (job->>6)::int
  )) from jsonb_array_elements($1) job`

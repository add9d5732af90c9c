// Each allowance is one row, which all servers share. The row holds the time, on the database's clock, at which the
// allowance is full again: a use moves that time one step on, and is refused when it would pass a whole window ahead.
import type { Context } from './context'
import { AppError } from './errors'
import { hashSecret } from './secrets'

/** `uses` at once, and from then on `uses` in every `seconds`, evenly spaced. */
export interface Limit {
  name: string
  uses: number
  seconds: number
}

/** Hashed, because a subject may be an address, or of any length. */
const keyOf = (limit: Limit, subject: string): string => `${limit.name} ${hashSecret(subject)}`

/** Takes one use from the subject's allowance, and says whether one was left. A rollback gives the use back. */
export async function trySpend(ctx: Context, limit: Limit, subject: string): Promise<boolean> {
  const step = limit.seconds / limit.uses
  const allowed = await ctx.db.$executeRaw`
    insert into "RateLimit" as spent (key, "resetsAt")
    values (${keyOf(limit, subject)}, clock_timestamp() + make_interval(secs => ${step}))
    on conflict (key) do update
    set "resetsAt" = greatest(spent."resetsAt" + make_interval(secs => ${step}), excluded."resetsAt")
    where spent."resetsAt" <= clock_timestamp() + make_interval(secs => ${limit.seconds - step + 0.001})`
  return allowed > 0
}

/** The same, but refuses with `rate-limited` if none was left. */
export async function spend(ctx: Context, limit: Limit, subject: string): Promise<void> {
  if (await trySpend(ctx, limit, subject)) return
  const retryAfterSeconds = Math.ceil(limit.seconds / limit.uses)
  throw new AppError('rate-limited', `Too many requests. Try again in ${retryAfterSeconds} s.`, { retryAfterSeconds })
}

/** For a limit on failures: spend before the attempt, so that simultaneous ones count, and refund its success. */
export async function refund(ctx: Context, limit: Limit, subject: string): Promise<void> {
  await ctx.db.$executeRaw`
    update "RateLimit" set "resetsAt" = "resetsAt" - make_interval(secs => ${limit.seconds / limit.uses})
    where key = ${keyOf(limit, subject)}`
}

export async function forgetFullAllowances(ctx: Context): Promise<void> {
  await ctx.db.$executeRaw`
    delete from "RateLimit" where key in (select key from "RateLimit" where "resetsAt" < now() for update skip locked)`
}

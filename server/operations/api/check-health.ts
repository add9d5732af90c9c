import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'

/** A server that is still starting answers 503 before a request gets here. */
export async function checkHealth(ctx: Context): Promise<{ status: 'ok' }> {
  try {
    await ctx.db.$queryRaw`select 1`
    return { status: 'ok' }
  } catch (err) {
    ctx.log.warn({ err }, 'health check failed')
    throw new AppError('unavailable', 'The database is not answering.', { retryAfterSeconds: 1 })
  }
}

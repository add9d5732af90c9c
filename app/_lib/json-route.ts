import type { z } from 'zod'
import { getContext, type Context } from '@/server/base/context'
import { AppError, errorStatus, type ErrorCode } from '@/server/base/errors'
import { parseInput } from '@/server/base/input'
import type { Actor } from '@/server/people/access'
import { USER_HEADER } from '@/ui/lib/post'
import { signedInActor, toFailure } from './failure'

/** Room for the largest source with every character escaped. */
const MAX_BODY_BYTES = 2 * 1024 * 1024

async function failureResponse(error: unknown): Promise<Response> {
  const failure = await toFailure(error)
  const seconds = error instanceof AppError && error.details.retryAfterSeconds
  const headers = seconds ? { 'retry-after': String(seconds) } : undefined
  return Response.json(failure, { status: errorStatus[failure.code as ErrorCode], headers })
}

/**
 * A POST route that a page calls with `post`. Unlike server actions, these run side by side, so that a slow Run does not
 * hold up a draft, and they keep their address when the server is upgraded under an open page.
 */
export function jsonRoute<Schema extends z.ZodType>(
  schema: Schema,
  handle: (ctx: Context, actor: Actor, input: z.output<Schema>) => Promise<unknown>,
): (request: Request) => Promise<Response> {
  return async (request) => {
    try {
      const actor = await signedInActor()
      // Another site cannot send this header, and a page left open by one user cannot write into the next one's account.
      if (request.headers.get(USER_HEADER) !== actor.id) throw new AppError('unauthenticated', 'Sign in first.')
      if (!(Number(request.headers.get('content-length') ?? NaN) <= MAX_BODY_BYTES)) {
        throw new AppError('body-too-large', 'The request is too large.')
      }
      const input = parseInput(schema, await request.json().catch(() => undefined))
      return Response.json({ ok: true, data: await handle(getContext(), actor, input) })
    } catch (error) {
      return failureResponse(error)
    }
  }
}

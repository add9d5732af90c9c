// The API and the pages' own routes are answered here, and never reach Next, which would cost more than most of them.
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Locale } from '../../../grader/message'
import type { Context } from '../../base/context'
import type { Database } from '../../base/database/database'
import { explainFailure, isOutage } from '../../base/database/outage'
import { AppError, notFound } from '../../base/errors'
import { parseInput } from '../../base/input'
import { Turns } from '../../base/turns'
import { chooseLocale, LOCALE_COOKIE } from '../../people/accounts/choose-locale'
import { authenticateSession, SESSION_COOKIE } from '../../people/accounts/sessions'
import { authenticate, readCookie, type RequestHeaders } from './authenticate'
import { allowedMethods, findRoute, type FoundRoute } from './find-route'
import { parseJson, readBody } from './read-json'
import type { Route } from './route'
import { sendJson, sendRefusal, sendResponse } from './send'
import { streamBody } from './stream-body'
import { translateRefusal } from './translate-refusal'

/**
 * How many `brief` requests use the database at once. In a rush the others wait here rather than in the database's own
 * line, where each of a worker's queries would stand behind all of them and grading would stop.
 */
const BRIEF_AT_ONCE: Record<Database['kind'], number> = { embedded: 4, postgresql: 8 }
const MAX_WAITING = 10_000

function headersOf(request: IncomingMessage): RequestHeaders {
  return { get: (name) => request.headers[name]?.toString() ?? null }
}

function queryOf({ url }: IncomingMessage): Record<string, string> {
  return Object.fromEntries(new URLSearchParams(/\?.*/.exec(url!)?.[0]))
}

async function call(
  ctx: Context,
  turns: Turns,
  { route, params }: FoundRoute,
  request: IncomingMessage,
  response: ServerResponse,
) {
  // Before its turn, so that a slow upload holds nobody up, and waiting makes nobody late.
  const body = route.body ? await readBody(request) : null
  const receivedAt = ctx.now()
  const caller = { method: request.method!, headers: headersOf(request) }
  const work = async (): Promise<unknown> =>
    route.call(ctx, {
      actor: route.anonymous ? null : await authenticate(ctx, caller, route.forPages),
      params: route.params && parseInput(route.params, params),
      query: route.query && parseInput(route.query, queryOf(request)),
      headers: route.headers && parseInput(route.headers, request.headers),
      body: route.body && parseInput(route.body, parseJson(body)),
      readFile: () => readBody(request, route.maxFileBytes),
      file: (route.streamsFile && streamBody(request, response))!,
      receivedAt,
    })
  const isBrief = typeof route.brief === 'function' ? route.brief(String(body)) : route.brief
  return isBrief ? turns.take(work) : work()
}

async function sendResult(response: ServerResponse, route: Route, result: unknown): Promise<void> {
  const declared = route.response
  if (route.forPages) return sendJson(response, declared.status, { ok: true, data: result })
  // A file, a stream, or a dry run's answer in place of the declared one.
  if (result instanceof Response) return sendResponse(response, result)
  if (declared.status === 204) return void response.writeHead(204, { 'cache-control': 'no-store' }).end()
  if (!('schema' in declared)) throw new Error(`${route.path} must return a Response`)
  // Through JSON first, so that the schema describes what is sent: times are strings there.
  return sendJson(response, declared.status, declared.schema.parse(JSON.parse(JSON.stringify(result))))
}

async function localeOf(ctx: Context, headers: RequestHeaders, askDatabase: boolean): Promise<Locale> {
  const token = askDatabase ? readCookie(headers, SESSION_COOKIE) : undefined
  const actor = await authenticateSession(ctx, token).catch(() => null)
  return chooseLocale([actor?.locale, readCookie(headers, LOCALE_COOKIE)], headers.get('accept-language'))
}

function refuseUnknown(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const allowed = allowedMethods(request.url!)
  if (allowed.length === 0) return sendRefusal(response, notFound('API route'))
  response.setHeader('allow', allowed.join(', '))
  return sendRefusal(response, new AppError('method-not-allowed', `This route takes ${allowed.join(' or ')}.`))
}

/** Answers everything under `/api`: authentication, validation and errors around a route's one call. */
export function serveApi(
  ctx: Context,
  database: Database['kind'],
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const turns = new Turns(BRIEF_AT_ONCE[database], MAX_WAITING)
  return async (request, response) => {
    const found = findRoute(request.method!, request.url!)
    if (!found) return refuseUnknown(request, response)
    const { route } = found
    try {
      await sendResult(response, route, await call(ctx, turns, found, request, response))
    } catch (err) {
      if (!(err instanceof AppError)) ctx.log.error({ err, route: `${route.method} ${route.path}` }, 'request failed')
      const error = err instanceof AppError ? err : explainFailure(err)
      if (!route.forPages) return sendRefusal(response, error)
      const refusal = translateRefusal(error, await localeOf(ctx, headersOf(request), !isOutage(err)))
      // `ok` tells a page that the route itself has answered. A tab of release 0.1.0 looks for the refusal beside it.
      await sendRefusal(response, error, { error: refusal, ok: false, ...refusal })
    }
  }
}

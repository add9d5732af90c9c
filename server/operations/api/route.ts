import type { z } from 'zod'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import type { StreamedFile } from './stream-body'

/** A route as data, from which both its handler and its documentation are made. */
export interface Route<
  Params extends z.ZodType = z.ZodType,
  Body extends z.ZodType = z.ZodType,
  Headers extends z.ZodType = z.ZodType,
  Anonymous extends boolean = boolean,
  Query extends z.ZodType = z.ZodType,
> {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  /** As OpenAPI writes it: `/api/v1/submissions/{id}`. */
  path: string
  summary: string
  /** Needs neither a token nor a session. */
  anonymous?: Anonymous
  /** Only our own pages call it: see `definePageRoute`. */
  forPages?: true
  /** A whole class calls it at once, and it only makes a few quick queries. Such calls take turns: see `serveApi`. */
  brief?: boolean | ((body: string) => boolean)
  params?: Params
  query?: Query
  body?: Body
  /** In place of `body`: it takes a file of at most so many bytes, which `readFile` reads. */
  maxFileBytes?: number
  /** It reads that file piece by piece, from `file`, so the server's limits on bodies in memory do not apply. */
  streamsFile?: true
  /** By their names in lower case. */
  headers?: Headers
  /** JSON goes through its schema, which drops every field that it does not name. Anything else is a `Response`. */
  response: { status: number; schema: z.ZodType } | { status: number; contentType: string } | { status: 204 }
  call(
    ctx: Context,
    request: {
      actor: Anonymous extends true ? null : Actor
      params: z.output<Params>
      query: z.output<Query>
      body: z.output<Body>
      headers: z.output<Headers>
      /** Null for a file that is too large. */
      readFile(): Promise<Buffer | null>
      /** Only with `streamsFile`. */
      file: StreamedFile
      /** When the request had arrived whole. */
      receivedAt: Date
    },
  ): Promise<unknown>
}

export function defineRoute<
  Params extends z.ZodType,
  Body extends z.ZodType,
  Headers extends z.ZodType,
  Query extends z.ZodType,
  Anonymous extends boolean = false,
>(route: Route<Params, Body, Headers, Anonymous, Query>): Route {
  return route as Route
}

/** A route whose type keeps its path, input and answer, for the browser's client in `ui/lib/post.ts`. */
export interface PageRoute<Path extends string = string, Input = unknown, Answer = unknown> extends Route {
  path: Path
  /** Never set. */
  types?: { input: Input; answer: Answer }
}

/**
 * A POST route that our own pages call, and no part of the public API. Unlike server actions, these run side by side,
 * so that a slow Run does not hold up a draft, and they keep their address when the server is upgraded under an open
 * page. So each must go on accepting the bodies that the pages of the last release send.
 */
export function definePageRoute<Path extends string, Body extends z.ZodType, Answer>(route: {
  path: Path
  summary: string
  brief?: Route['brief']
  body: Body
  call(ctx: Context, actor: Actor, input: z.output<Body>, receivedAt: Date): Promise<Answer>
}): PageRoute<Path, z.input<Body>, Answer> {
  const { path, summary, brief, body, call } = route
  const declared = defineRoute({
    method: 'POST',
    path,
    summary,
    forPages: true,
    brief,
    body,
    response: { status: 200, contentType: 'application/json' },
    call: (ctx, request) => call(ctx, request.actor, request.body, request.receivedAt),
  })
  return { ...declared, path }
}

/** For `brief`: the answers to a question wait for a grading process, and must not hold a turn meanwhile. */
export function unlessAnswers(body: string): boolean {
  return !/"language"\s*:\s*"answers"/.test(body)
}

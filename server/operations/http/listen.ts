import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { isIPv6, type AddressInfo } from 'node:net'
import type { Logger } from 'pino'
import { findRoute } from '../api/find-route'
import { sendRefusal } from '../api/send'
import { AppError, type ErrorCode } from '../../base/errors'
import { MINUTE } from '../../base/time'
import { CLIENT_HEADER, clientNetwork } from './client-network'
import { routeName } from './route-name'
import { Uploads } from './uploads'

/** The largest body that is read whole, a roster of 10 MB, with room to spare. Routes set lower limits of their own. */
const MAX_BODY_BYTES = 12 * 1024 * 1024
const UPLOAD_LIMITS = { bodyBytes: MAX_BODY_BYTES, bodyMs: 5 * MINUTE, totalBytes: 64 * 1024 * 1024, count: 2000 }
/** A route refuses a file that is too large. Up to this many times its limit, the client can send on and see why. */
const STREAMED_SLACK = 3
/** For a streamed file of 20 MB at 200 kbit/s. Node has one limit for all requests, so `Uploads` ends the others sooner. */
const REQUEST_TIMEOUT = 15 * MINUTE
const DRAIN_TIMEOUT = 10_000

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>

export interface ListenOptions {
  host: string
  port: number
  /** Believe `X-Forwarded-For` from another machine too. */
  trustProxy?: boolean
}

type Observer = (route: string, status: number, seconds: number) => void

export interface HttpServer {
  address: string
  port: number
  /** Until this is called, every request is answered with 503. */
  open(handler: Handler, observe?: Observer): void
  /** Lets the requests in progress finish. */
  close(): Promise<void>
}

function refuse(response: ServerResponse, code: ErrorCode, message: string): void {
  void sendRefusal(response, new AppError(code, message))
}

function streamedLimit({ method, url }: IncomingMessage): number | undefined {
  const route = method === 'POST' ? findRoute(method, url!)?.route : undefined
  return route?.streamsFile && route.maxFileBytes! * STREAMED_SLACK
}

function addressOf(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://localhost:${port}`
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`
}

export async function listen({ host, port, trustProxy = false }: ListenOptions, log: Logger): Promise<HttpServer> {
  const uploads = new Uploads(UPLOAD_LIMITS)
  let observe: Observer | undefined
  let handler: Handler | undefined
  let closing: Promise<void> | undefined

  function record(request: IncomingMessage, response: ServerResponse): void {
    const start = performance.now()
    const route = routeName(request.method!, request.url!)
    response.once('finish', () => {
      const [status, ms] = [response.statusCode, performance.now() - start]
      observe?.(route, status, ms / 1000)
      log[status >= 500 ? 'warn' : 'debug']({ route, status, ms: Math.round(ms) }, 'answered')
    })
  }

  // Idle connections outlive those of the usual proxies, which would otherwise reuse one just as it closes.
  const server = createServer({ keepAliveTimeout: 75_000, requestTimeout: REQUEST_TIMEOUT }, (request, response) => {
    response.setHeader('x-content-type-options', 'nosniff').setHeader('referrer-policy', 'same-origin')
    if (!handler || closing) {
      response.setHeader('retry-after', '1')
      return refuse(response, 'unavailable', closing ? 'The server is stopping.' : 'The server is starting.')
    }
    record(request, response)
    const forwardedFor = String(request.headers['x-forwarded-for'] ?? '')
    request.headers[CLIENT_HEADER] = clientNetwork(request.socket.remoteAddress ?? '', forwardedFor, trustProxy)
    const streamedBytes = streamedLimit(request)
    if (!streamedBytes && Number(request.headers['content-length']) > MAX_BODY_BYTES) {
      return refuse(response, 'body-too-large', `The request is over ${MAX_BODY_BYTES} bytes.`)
    }
    uploads.watch(request, streamedBytes)
    handler(request, response).catch((err) => {
      log.error({ err }, 'request failed')
      refuse(response, 'internal', 'Something went wrong on the server.')
    })
  })

  try {
    await once(server.listen({ host, port, backlog: 4096 }), 'listening')
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    const reason = code === 'EADDRINUSE' ? 'the port is in use. Choose another with --port.' : message
    throw new Error(`Cannot listen on ${host}:${port}: ${reason}`, { cause })
  }

  async function drain(): Promise<void> {
    const sweep = setInterval(() => server.closeIdleConnections(), 50)
    const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_TIMEOUT)
    await new Promise((resolve) => server.close(resolve))
    clearInterval(sweep)
    clearTimeout(deadline)
  }

  const bound = (server.address() as AddressInfo).port
  return {
    address: addressOf(host, bound),
    port: bound,
    open(given, observer) {
      handler = given
      observe = observer
    },
    close: () => (closing ??= drain()),
  }
}

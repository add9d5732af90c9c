// Not `fetch`, which would take several times as much of the processor from the server under test.
import { request, type IncomingMessage } from 'node:http'
import { text } from 'node:stream/consumers'
import { finished } from 'node:stream/promises'

type Headers = Record<string, string>

/** Longer than the pause between an event stream's signs of life. */
const TIMEOUT = 60_000

function open(url: string, headers: Headers, body?: string): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const sent = request(url, { method: body ? 'POST' : 'GET', headers, timeout: TIMEOUT }, resolve)
    sent.on('timeout', () => sent.destroy(new Error('No answer within a minute')))
    sent.on('error', reject).end(body)
  })
}

/** A GET, or with a body a POST. Status 0 is a connection that failed. */
export async function call(url: string, headers: Headers, body?: object): Promise<{ status: number; text: string }> {
  try {
    const response = await open(url, headers, JSON.stringify(body))
    const answer = { status: response.statusCode!, text: await text(response) }
    // Next adds a parameter of its own to a page's refresh.
    const { location } = response.headers
    return location?.includes('_rsc') ? await call(new URL(location, url).href, headers) : answer
  } catch (error) {
    return { status: 0, text: (error as Error).message }
  }
}

/** Takes the answer compressed, as a browser does, and does not read it. `cookie` is what it set. */
export async function download(url: string, headers: Headers, body?: object): Promise<{ ok: boolean; cookie: string }> {
  try {
    const response = await open(url, { ...headers, 'accept-encoding': 'gzip, br' }, JSON.stringify(body))
    await finished(response.resume())
    const cookie = (response.headers['set-cookie'] ?? []).map((line) => line.split(';')[0]).join('; ')
    return { ok: response.statusCode === 200 || 'x-action-redirect' in response.headers, cookie }
  } catch {
    return { ok: false, cookie: '' }
  }
}

/** Like a browser's `EventSource`: passes on each event's text, and connects again until it is told to stop. */
export function listenTo(url: string, headers: Headers, onEvent: (event: string) => void): () => void {
  let stream: IncomingMessage | undefined
  let stopped = false
  const again = (): void => void (stopped || setTimeout(connect, 1000))
  function connect(): void {
    open(url, headers).then((response) => {
      stream = response.on('error', () => {})
      if (stopped) return void response.destroy()
      let unread = ''
      response.setEncoding('utf8').on('close', again)
      response.on('data', (chunk: string) => {
        const events = (unread + chunk).split('\n\n')
        unread = events.pop()!
        for (const event of events) if (event.includes('event: ')) onEvent(event)
      })
    }, again)
  }
  connect()
  return () => {
    stopped = true
    stream?.destroy()
  }
}

// One request to /api/v1 and its answer, in the form that a release's record keeps them.
import { setTimeout as sleep } from 'node:timers/promises'

export interface Request {
  /** The person whose token is sent. Without one, the request is anonymous. */
  as?: string
  method: string
  /** Under /api/v1. `<name>` stands for the id that an earlier request kept under that name. */
  path: string
  headers?: Record<string, string>
  /** A string is sent as it is, and anything else as JSON. */
  body?: unknown
  keepIdAs?: string
  /** Asks again until the submission at this path has its report. */
  untilGraded?: boolean
}

export interface Answer {
  status: number
  headers: Record<string, string>
  body: any
}

const HEADERS = ['content-type', 'content-disposition', 'cache-control', 'www-authenticate', 'allow']

/** An event stream has no end. */
async function firstEvent(response: Response) {
  let text = ''
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    text += Buffer.from(chunk).toString()
    const event = /^event: .*\ndata: .*\n/m.exec(text)
    if (event) return event[0]
  }
  return text
}

async function readBody(response: Response) {
  const type = response.headers.get('content-type') ?? ''
  if (type.startsWith('application/json')) return response.json()
  if (type.startsWith('text/event-stream')) return firstEvent(response)
  // `text()` would drop a byte-order mark.
  return Buffer.from(await response.arrayBuffer()).toString()
}

export function apiClient(url: string, tokens: Record<string, string>) {
  const keptIds = new Map<string, string>()

  async function sendOnce({ as, method, path, headers, body }: Request): Promise<Answer> {
    const filledPath = path.replace(/<(\w+)>/g, (_, name) => keptIds.get(name) ?? name)
    const response = await fetch(`${url}/api/v1${filledPath}`, {
      method,
      headers: { ...(as && { authorization: `Bearer ${tokens[as]}` }), ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    })
    const shownHeaders = Object.fromEntries([...response.headers].filter(([name]) => HEADERS.includes(name)))
    return { status: response.status, headers: shownHeaders, body: await readBody(response) }
  }

  return async function send(request: Request): Promise<Answer> {
    const deadline = Date.now() + 60_000
    let answer = await sendOnce(request)
    while (request.untilGraded && answer.status === 200 && answer.body.status !== 'done' && Date.now() < deadline) {
      await sleep(100)
      answer = await sendOnce(request)
    }
    if (request.keepIdAs) keptIds.set(request.keepIdAs, answer.body.id)
    return answer
  }
}

import type { PageRoutes } from '@/server/operations/api/page-routes'
import { resultOf, userHeader, type AnswerOf } from '@/ui/lib/post'
import type { ActionResult } from '@/ui/lib/result'

const PATH = '/api/answer/upload'
/** A connection on which nothing moves for this long counts as lost. */
const STALLED_MS = 90_000

interface Sending {
  user: string
  query: PageRoutes[typeof PATH]['input']
  content: Blob
  signal: AbortSignal
  /** From 0 to 1. */
  onProgress(share: number): void
}

/** Like `post`, it never throws. It uses XMLHttpRequest because `fetch` does not tell how much has been sent. */
export function sendFile({
  user,
  query,
  content,
  signal,
  onProgress,
}: Sending): Promise<ActionResult<AnswerOf<typeof PATH>>> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest()
    const abort = (): void => request.abort()
    let stalled = setTimeout(abort, STALLED_MS)
    request.upload.addEventListener('progress', ({ loaded }) => {
      clearTimeout(stalled)
      stalled = setTimeout(abort, STALLED_MS)
      onProgress(loaded / content.size)
    })
    request.addEventListener('loadend', () => {
      clearTimeout(stalled)
      signal.removeEventListener('abort', abort)
      resolve(resultOf(request.response))
    })
    signal.addEventListener('abort', abort)
    const given = Object.entries(query).filter(([, value]) => value !== undefined)
    request.open('POST', `${PATH}?${new URLSearchParams(given)}`)
    request.responseType = 'json'
    request.setRequestHeader(userHeader, user)
    request.send(content)
  })
}

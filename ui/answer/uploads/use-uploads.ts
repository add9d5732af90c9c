import { useEffect, useState, useSyncExternalStore } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { OwnAnswer } from '@/server/coursework/submissions/answers'
import type { Draft } from '@/ui/workbench/draft'
import { mayRetry, UploadQueue, type Upload } from './upload-queue'

/** A queue lives as long as its draft, so uploads go on while the student looks at another page. */
const queues = new WeakMap<Draft, UploadQueue>()

function openQueue(user: string, place: ExerciseRef, draft: Draft, limits: OwnAnswer['limits']): UploadQueue {
  const queue = queues.get(draft) ?? new UploadQueue(user, place, draft, limits)
  if (queues.has(draft) || typeof window === 'undefined') return queue
  queues.set(draft, queue)
  addEventListener('online', () => queue.resume())
  addEventListener('focus', () => queue.resume())
  // A photo from the camera may exist nowhere else.
  addEventListener('beforeunload', (event) => {
    if (queue.uploads.some(({ failure }) => !failure || mayRetry(failure))) event.preventDefault()
  })
  return queue
}

const NONE: Upload[] = []

export function useUploads(
  user: string,
  place: ExerciseRef,
  draft: Draft,
  { limits, fileBytes }: OwnAnswer,
): { queue: UploadQueue; uploads: Upload[] } {
  const [queue] = useState(() => openQueue(user, place, draft, limits))
  useEffect(() => queue.learnSizes(fileBytes), [queue, fileBytes])
  const uploads = useSyncExternalStore(
    queue.subscribe,
    () => queue.uploads,
    () => NONE,
  )
  return { queue, uploads }
}

import { useEffect, useReducer, useState } from 'react'
import type { LanguageDescription } from '@/grader/pack'
import type { DraftView } from '@/server/coursework/work/save-draft'
import type { WorkbenchClient } from './client'
import { Draft } from './draft'

/** A draft for each language, in their order. `stored` is what the server was last known to have. */
export function useDrafts(
  client: Pick<WorkbenchClient, 'saveDraft'>,
  scope: string,
  languages: Pick<LanguageDescription, 'id' | 'starter'>[],
  stored: DraftView[],
): Draft[] {
  const [, render] = useReducer((count: number) => count + 1, 0)
  const [drafts] = useState(() =>
    languages.map(({ id, starter }) => {
      const base = stored.find(({ language }) => language === id) ?? { source: starter, revision: 0 }
      return new Draft(client, scope, id, base)
    }),
  )

  useEffect(() => {
    const page = new AbortController()
    const { signal } = page
    const saveAll = (): void => drafts.forEach((draft) => draft.save())
    const unsubscribe = drafts.map((draft) => draft.subscribe(render))
    for (const draft of drafts) draft.recover()
    addEventListener('online', saveAll, { signal })
    addEventListener('focus', saveAll, { signal })
    document.addEventListener('visibilitychange', saveAll, { signal })
    addEventListener('beforeunload', (event) => drafts.some(({ state }) => !state.backedUp) && event.preventDefault(), {
      signal,
    })
    return () => {
      page.abort()
      for (const stop of unsubscribe) stop()
      saveAll()
    }
  }, [drafts])

  useEffect(() => {
    for (const theirs of stored) drafts.find(({ language }) => language === theirs.language)?.receive(theirs)
  }, [drafts, stored])

  return drafts
}

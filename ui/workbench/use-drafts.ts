import { useEffect, useMemo, useReducer } from 'react'
import type { LanguageDescription } from '@/grader/pack'
import type { DraftView } from '@/server/coursework/work/save-draft'
import type { DraftClient } from './client'
import { Draft } from './draft'

type Language = Pick<LanguageDescription, 'id' | 'starter'>

/** A tab has one of each draft for as long as it lives, so a page that comes back goes on where it was left. */
const opened = new Map<string, Draft>()

function openDraft(client: DraftClient, scope: string, { id, starter }: Language, stored: DraftView[]): Draft {
  const key = `${scope} ${id}`
  const base = stored.find(({ language }) => language === id)
  const draft = opened.get(key) ?? new Draft(client, scope, id, starter, base)
  // The server renders for everyone, and must remember nothing.
  if (typeof window !== 'undefined') opened.set(key, draft)
  return draft
}

/** A draft for each language, in their order. `stored` is what the server was last known to have. */
export function useDrafts(client: DraftClient, scope: string, languages: Language[], stored: DraftView[]): Draft[] {
  const [, render] = useReducer((count: number) => count + 1, 0)
  const drafts = useMemo(
    () => languages.map((language) => openDraft(client, scope, language, stored)),
    [client, scope, languages, stored],
  )

  useEffect(() => {
    const unsubscribe = drafts.map((draft) => draft.subscribe(render))
    for (const [index, draft] of drafts.entries()) {
      draft.recover()
      const theirs = stored.find(({ language }) => language === draft.language)
      draft.receive(theirs ?? { source: languages[index].starter, revision: 0 })
    }
    return () => unsubscribe.forEach((stop) => stop())
  }, [drafts, languages, stored])

  useEffect(() => {
    const page = new AbortController()
    const { signal } = page
    const all = (): Draft[] => [...opened.values()]
    const saveAll = (): void => all().forEach((draft) => draft.retry())
    const atRisk = (draft: Draft): boolean => !draft.state.backedUp || !draft.replaced.backedUp
    saveAll()
    addEventListener('online', saveAll, { signal })
    addEventListener('focus', saveAll, { signal })
    document.addEventListener('visibilitychange', saveAll, { signal })
    addEventListener('beforeunload', (event) => all().some(atRisk) && event.preventDefault(), { signal })
    return () => {
      page.abort()
      saveAll()
    }
  }, [])

  return drafts
}

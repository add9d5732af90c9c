import { useState, useSyncExternalStore } from 'react'
import type { LanguageDescription } from '@/grader/pack'
import { localStore, neverChanges } from './local-store'

/** The language last chosen for this exercise, else that of its latest draft, else the one last chosen anywhere. */
export function useLanguage(
  user: string,
  scope: string,
  languages: LanguageDescription[],
  latestDraft?: string,
): [LanguageDescription, (id: string) => void] {
  const [here, anywhere] = [`${scope} language`, `pigeonhole ${user} language`]
  // Read once: a choice made in another tab must not swap the code under the cursor.
  const [stored] = useState(() => localStore.read<string>(here) ?? latestDraft ?? localStore.read<string>(anywhere))
  const remembered = useSyncExternalStore(
    neverChanges,
    () => stored,
    () => latestDraft,
  )
  const [chosen, setChosen] = useState<string>()

  function choose(id: string): void {
    localStore.write(here, id)
    localStore.write(anywhere, id)
    setChosen(id)
  }

  return [languages.find(({ id }) => id === (chosen ?? remembered)) ?? languages[0], choose]
}

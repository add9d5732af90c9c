import { useEffect, useState } from 'react'
import type { ReviewView } from '@/server/grades/review/save-review'
import { useStoredText, withStorage } from './writing/tab-storage'

export interface TypedMarks {
  /** Of the saved marks that the marker started from. */
  revision: number
  /** Each criterion's id, with its points as they were typed. */
  given: [string, string][]
  remark: string
}

export function asTyped(review: ReviewView | null): TypedMarks {
  const given = review?.marks.map(({ id, points }): [string, string] => [id, `${points}`]) ?? []
  return { revision: review?.revision ?? 0, given, remark: review?.remark ?? '' }
}

interface MarksState {
  typed: TypedMarks
  unsaved: boolean
  type(marks: TypedMarks): void
  /** These are on the server, so the tab need not keep them. */
  settle(marks: TypedMarks): void
}

/** Unsaved marks stay in the tab, so that they are there again after Back, a reload or a visit to another page. */
export function useTypedMarks(key: string, review: ReviewView | null): MarksState {
  // State, not the prop: a comment renders the page again, with marks that this marker has not seen.
  const [own, setOwn] = useState({ typed: asTyped(review), unsaved: false })
  const kept = useStoredText(key)
  const unsaved = own.unsaved || kept !== null

  useEffect(() => {
    if (!unsaved) return
    const warn = (event: Event): void => event.preventDefault()
    window.addEventListener('beforeunload', warn)
    return () => window.removeEventListener('beforeunload', warn)
  }, [unsaved])

  return {
    typed: kept !== null && !own.unsaved ? JSON.parse(kept) : own.typed,
    unsaved,
    type(typed) {
      withStorage((storage) => storage.setItem(key, JSON.stringify(typed)))
      setOwn({ typed, unsaved: true })
    },
    settle(typed) {
      withStorage((storage) => storage.removeItem(key))
      setOwn({ typed, unsaved: false })
    },
  }
}

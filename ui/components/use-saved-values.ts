import { useState } from 'react'

type Values = Record<string, unknown>

interface SavedValues {
  /** The values that the form's fields started from. */
  values: Values | undefined
  /** Changes when the fields must start afresh. */
  generation: number
  /** The form was saved, so it takes the page's next values, unless it is edited first. */
  follow(): void
  edited(): void
  /** The user has been shown someone else's values, and may now replace them. */
  accept(theirs: Values): void
}

/** A page is rendered again after any of its actions. What a form started from must not change under its fields. */
export function useSavedValues(latest: Values | undefined): SavedValues {
  const [state, setState] = useState({ values: latest, generation: 0, following: false })
  if (state.following && JSON.stringify(latest) !== JSON.stringify(state.values)) {
    setState({ values: latest, generation: state.generation + 1, following: true })
  }
  return {
    values: state.values,
    generation: state.generation,
    follow: () => setState((old) => ({ ...old, following: true })),
    edited: () => setState((old) => (old.following ? { ...old, following: false } : old)),
    accept: (theirs) => setState((old) => ({ ...old, following: false, values: { ...old.values, ...theirs } })),
  }
}

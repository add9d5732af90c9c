import { useSyncExternalStore } from 'react'
import { neverChanges } from './local-store'

/** What the key beside the space bar is called here. */
export function useModifier(): string {
  return useSyncExternalStore(
    neverChanges,
    () => (/Mac|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl'),
    () => 'Ctrl',
  )
}

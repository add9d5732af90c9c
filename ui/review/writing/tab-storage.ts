import { useState, useSyncExternalStore } from 'react'

/** The tab's storage may be full or switched off. */
export function withStorage<Result>(work: (storage: Storage) => Result): Result | null {
  try {
    return work(sessionStorage)
  } catch {
    return null
  }
}

const neverChanges = () => (): void => {}

/** What the tab has stored under this key. Null on the server. */
export function useStoredText(key: string): string | null {
  const read = (): string | null => withStorage((storage) => storage.getItem(key))
  return useSyncExternalStore(neverChanges, read, () => null)
}

/** State that is there again after Back, a reload or a visit to another page, if it was `worthKeeping`. */
export function useTabState<Value>(
  key: string,
  worthKeeping: (value: Value) => boolean = () => true,
): [Value | null, (value: Value | null) => void] {
  const [own, setOwn] = useState<Value | null>()
  const stored = useStoredText(key)
  function set(value: Value | null): void {
    const keeps = value !== null && worthKeeping(value)
    withStorage((storage) => (keeps ? storage.setItem(key, JSON.stringify(value)) : storage.removeItem(key)))
    setOwn(value)
  }
  return [own === undefined ? JSON.parse(stored ?? 'null') : own, set]
}

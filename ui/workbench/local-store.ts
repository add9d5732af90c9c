/** The browser's storage, which may be full or switched off. */
export const localStore = {
  read<Value>(key: string): Value | undefined {
    try {
      return JSON.parse(localStorage.getItem(key) ?? '')
    } catch {
      return undefined
    }
  },
  /** False when it could not be stored. */
  write(key: string, value: unknown): boolean {
    try {
      if (value === undefined) localStorage.removeItem(key)
      else localStorage.setItem(key, JSON.stringify(value))
      return true
    } catch {
      return false
    }
  },
  keys(prefix: string): string[] {
    try {
      return Object.keys(localStorage).filter((key) => key.startsWith(prefix))
    } catch {
      return []
    }
  },
}

/** For `useSyncExternalStore`, to read once what only a browser knows. */
export const neverChanges = () => (): void => {}

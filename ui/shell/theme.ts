const SYSTEM_IS_DARK = '(prefers-color-scheme: dark)'

export function isDark(): boolean {
  const { theme } = document.documentElement.dataset
  return theme === 'dark' || (theme !== 'light' && matchMedia(SYSTEM_IS_DARK).matches)
}

/** Returns the function that stops watching. */
export function watchTheme(onChange: () => void): () => void {
  const system = matchMedia(SYSTEM_IS_DARK)
  const observer = new MutationObserver(onChange)
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] })
  system.addEventListener('change', onChange)
  return () => {
    observer.disconnect()
    system.removeEventListener('change', onChange)
  }
}

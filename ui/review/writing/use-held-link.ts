import { useEffect, useState } from 'react'

/** While `holding`, a click on a link to another page goes nowhere, and its address is given here instead. */
export function useHeldLink(holding: boolean): [href: string | null, forget: () => void] {
  const [href, setHref] = useState<string | null>(null)
  useEffect(() => {
    if (!holding) return
    function hold(event: MouseEvent): void {
      const link = event.target instanceof Element ? event.target.closest('a') : null
      const opensElsewhere =
        link?.target || link?.hasAttribute('download') || event.ctrlKey || event.metaKey || event.shiftKey
      if (!link || opensElsewhere || link.origin !== location.origin || link.pathname === location.pathname) return
      event.preventDefault()
      event.stopPropagation()
      setHref(link.pathname + link.search + link.hash)
    }
    document.addEventListener('click', hold, true)
    return () => document.removeEventListener('click', hold, true)
  }, [holding])
  return [href, () => setHref(null)]
}

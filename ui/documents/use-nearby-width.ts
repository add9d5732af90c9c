import { useEffect, useState, type RefObject } from 'react'

/** Widths are rounded up to this, so that dragging a window's edge does not draw every page at every pixel. */
const WIDTH_STEP = 64
const MARGIN = '100% 0px'

/** The element's width while it is within a screen's height of being seen, and otherwise 0. */
export function useNearbyWidth(element: RefObject<HTMLElement | null>): number {
  const [near, setNear] = useState(false)
  const [width, setWidth] = useState(0)
  useEffect(() => {
    const margins = { rootMargin: MARGIN, scrollMargin: MARGIN }
    const place = new IntersectionObserver((entries) => setNear(entries.at(-1)!.isIntersecting), margins)
    const size = new ResizeObserver(([{ contentRect }]) => {
      setWidth(Math.ceil(contentRect.width / WIDTH_STEP) * WIDTH_STEP)
    })
    place.observe(element.current!)
    size.observe(element.current!)
    return () => {
      place.disconnect()
      size.disconnect()
    }
  }, [element])
  return near ? width : 0
}

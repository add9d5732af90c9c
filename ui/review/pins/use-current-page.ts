import { useEffect, useState, type RefObject } from 'react'

/** The page that is being read lies across this share of the window's height. */
const READING_LINE = 0.4

/** Which of the container's children is being read, from 0, and a function that scrolls to another. */
export function useCurrentPage(container: RefObject<HTMLElement | null>): [number, (index: number) => void] {
  const [current, setCurrent] = useState(0)
  useEffect(() => {
    function follow(): void {
      const boxes = [...(container.current?.children ?? [])].map((page) => page.getBoundingClientRect())
      const atLine = boxes.findLastIndex(({ top }) => top <= innerHeight * READING_LINE)
      // The last pages may be too short ever to reach the line.
      const inFullView = (box?: DOMRect): boolean => !!box && box.top >= 0 && box.bottom <= innerHeight
      setCurrent((index) => (inFullView(boxes[index]) ? index : Math.max(0, atLine)))
    }
    addEventListener('scroll', follow, { passive: true })
    return () => removeEventListener('scroll', follow)
  }, [container])

  function goTo(index: number): void {
    const page = container.current?.children[index]
    if (!page) return
    setCurrent(index)
    page.scrollIntoView()
  }
  return [current, goTo]
}

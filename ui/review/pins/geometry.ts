import type { CSSProperties } from 'react'

/** Shares of a page's width and height, from its top left corner. */
export interface Point {
  x: number
  y: number
}

/** Where a point comes to lie when its page is turned clockwise by quarters. Negative turns lead back. */
export function turnPoint({ x, y }: Point, turns: number): Point {
  const turned = [
    { x, y },
    { x: 1 - y, y: x },
    { x: 1 - x, y: 1 - y },
    { x: y, y: 1 - x },
  ]
  return turned[((turns % 4) + 4) % 4]
}

/** On the page, and to a thousandth, which is finer than anyone points. */
export function onPage({ x, y }: Point): Point {
  const fit = (share: number): number => Math.round(Math.min(1, Math.max(0, share)) * 1000) / 1000
  return { x: fit(x), y: fit(y) }
}

/** The point of a box on the screen that lies at these coordinates of the window. */
export function pointIn(box: DOMRect, clientX: number, clientY: number): Point {
  return onPage({ x: (clientX - box.left) / box.width, y: (clientY - box.top) / box.height })
}

/** The ninth of the page that a point is in, for those who cannot see it. */
export function regionOf({ x, y }: Point): string {
  const third = (share: number): number => Math.min(2, Math.floor(share * 3))
  return ['top', 'middle', 'bottom'][third(y)] + ['Left', 'Centre', 'Right'][third(x)]
}

/** For an element whose middle is to be on the point. It keeps clear of the edge, which could cut it off. */
export function styleAt({ x, y }: Point): CSSProperties {
  const inside = (share: number): string => `clamp(0.875rem, ${share * 100}%, 100% - 0.875rem)`
  return { left: inside(x), top: inside(y) }
}

/** For a box that opens at a point, towards the page's middle and never past its sides. */
export function styleBeside({ x, y }: Point): CSSProperties {
  const width = 'min(24rem, 100%)'
  const left = `clamp(0px, ${x * 100}% - 12rem, 100% - ${width})`
  const gap = '1.75rem'
  return y < 0.6
    ? { width, left, top: `calc(${y * 100}% + ${gap})` }
    : { width, left, bottom: `calc(${(1 - y) * 100}% + ${gap})` }
}

/** Brings a child into its box's view. `scrollIntoView` would scroll the whole page too. */
export function reveal(box: HTMLElement | null, selector: string, margin = 24): void {
  const child = box?.querySelector(selector)
  if (!box || !child) return
  const outer = box.getBoundingClientRect()
  const inner = child.getBoundingClientRect()
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    box.scrollTop += inner.top + inner.height / 2 - (outer.top + outer.height / 2)
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    box.scrollLeft += inner.left + inner.width / 2 - (outer.left + outer.width / 2)
  }
}

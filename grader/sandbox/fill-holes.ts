import type { Engine } from './interpreter'
import type { Snapshot } from './machine'

/** Large pieces first, to be quick. Then each size that an allocator may keep a pool of. */
const PIECE_SIZES = [1024, ...Array.from({ length: 32 }, (_, index) => 512 - 16 * index)]

/**
 * Booting an interpreter leaves free holes in its heap, in Python's some megabytes. A submission could fill them without
 * growing the memory, and so take more than a check allows. This returns the image with its holes taken.
 */
export function withHolesFilled<V>({ machine, leak }: Engine<V>, image: Snapshot): Snapshot {
  if (!leak) return image
  let filled = image
  const startOver = (): void => {
    machine.reset(filled)
    machine.refuel(Infinity)
  }
  for (const size of PIECE_SIZES) {
    startOver()
    let fitting = 0
    for (leak(size); machine.pages === image.pages; leak(size)) fitting++
    if (fitting === 0) continue
    // The last piece grew the memory, which only a reset undoes.
    startOver()
    for (let piece = 0; piece < fitting; piece++) leak(size)
    filled = machine.snapshot(filled === image ? undefined : filled.bytes)
  }
  // Like any use of the machine, this has left its traces on the stack.
  machine.scrub()
  return filled
}

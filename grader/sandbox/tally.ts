export class TooLarge {}
export class TooDeep {}

/** How often a recursive type may lie within itself. It also ends the reading of a value that contains itself. */
export const MAX_VALUE_DEPTH = 500

/** In items; 16 characters of a string count as one. */
export const MAX_VALUE_SIZE = 1_000_000
const CHARACTERS_PER_ITEM = 16
const MAX_INTEGER_BITS = 1 << 19

/** Copying a long integer is the host's work, which a submission could otherwise order for next to nothing. */
export const LONG_INTEGER_BITS = 1024
export const fuelForInteger = (bits: number): number => Math.max(0, bits - LONG_INTEGER_BITS) / 4

/** Counts the size of what is being read, so that one list held a million times over cannot flood the host. */
export class Tally {
  size = 0

  constructor(private readonly charge?: (fuel: number) => void) {}

  add(items: number): void {
    if ((this.size += items) > MAX_VALUE_SIZE) throw new TooLarge()
  }

  /** For a language to call before it copies an integer out. */
  addInteger(bits: number): void {
    if (bits > MAX_INTEGER_BITS) throw new TooLarge()
    this.add(bits >> 7)
    this.charge?.(fuelForInteger(bits))
  }

  /** For a language to call before it copies a string out. */
  addText(length: number): void {
    this.add(Math.floor(length / CHARACTERS_PER_ITEM))
  }
}

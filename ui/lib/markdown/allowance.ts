/** Why a text or a formula is shown as its source. */
export type Unrendered = 'tooLong' | 'tooDeep' | 'macros' | 'syntax' | 'textFull' | 'pageFull'

export class CannotRender extends Error {
  constructor(
    readonly reason: Unrendered,
    readonly detail = '',
  ) {
    super(reason)
  }
}

const FOR_A_TEXT = 2_000_000
const FOR_A_PAGE = 5_000_000
/** In characters of code. */
const COLOURING_FOR_A_PAGE = 100_000
const COLOURING_OF_EMPTY_BLOCK = 200

/**
 * How much rendering is left. The unit is a character of HTML, and work that writes nothing is charged at a like rate.
 * It is counted and never timed, so a text looks the same in its preview and on a busy server.
 */
export class Allowance {
  private colouringLeft = COLOURING_FOR_A_PAGE

  private constructor(
    private left: number,
    private readonly page?: Allowance,
  ) {}

  static forPage(): Allowance {
    return new Allowance(FOR_A_PAGE)
  }

  /** A share of the page's, so that no one text can take it all. */
  forText(): Allowance {
    return new Allowance(FOR_A_TEXT, this)
  }

  /** Throws once it is used up. */
  spend(amount: number): void {
    this.left -= amount
    this.page?.spend(amount)
    if (this.left < 0) throw new CannotRender(this.page ? 'textFull' : 'pageFull')
  }

  /** Whether a block of code may still be coloured. One that may not is shown plain, so nothing throws. */
  takeColouring(length: number): boolean {
    if (this.page) return this.page.takeColouring(length)
    const cost = COLOURING_OF_EMPTY_BLOCK + length
    if (cost > this.colouringLeft) return false
    this.colouringLeft -= cost
    return true
  }

  /** For work that is still to be done: what does not fit is refused, and costs nothing. */
  reserve(amount: number): void {
    if (amount > this.left) throw new CannotRender(this.page ? 'textFull' : 'pageFull')
    this.page?.reserve(amount)
    this.left -= amount
  }
}

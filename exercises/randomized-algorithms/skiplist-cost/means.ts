import { Fraction, range } from 'pigeonhole/kit'

/** The mean of the tallest of n towers, by inclusion and exclusion: the lowest of k towers has the mean 1/(2^k - 1). */
export function meanHeight(n: number): Fraction {
  let signedChoices = -1n
  return Fraction.sum(
    range(1, n + 1).map((k) => {
      signedChoices = (-signedChoices * BigInt(n - k + 1)) / BigInt(k)
      return Fraction.of(signedChoices, 2n ** BigInt(k) - 1n)
    }),
  )
}

/** The moves down are the height of the list. The moves right have the same mean as the height of the smaller keys. */
export function meanMoves(n: number, smaller: number): Fraction {
  return meanHeight(n).plus(meanHeight(smaller))
}

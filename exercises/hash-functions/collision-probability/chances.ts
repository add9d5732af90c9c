import { Fraction } from 'pigeonhole/kit'
import { chanceOf, collide, type Family } from '../families'

export function sumOfSquares(chances: Fraction[]): Fraction {
  return Fraction.sum(chances.map((chance) => chance.pow(2)))
}

export function collisionChance(weights: bigint[]): Fraction {
  const total = weights.reduce((sum, weight) => sum + weight)
  return sumOfSquares(weights.map((weight) => Fraction.of(weight, total)))
}

/** Pours the chance in like water: the lowest slots fill to their limits, and the rest stand at one level. */
export function flattest(limits: number[]): Fraction[] {
  let [left, open] = [100, limits.length]
  for (const limit of limits.toSorted((a, b) => a - b)) {
    if (limit * open >= left) break
    left -= limit
    open--
  }
  return limits.map((limit) => (limit * open < left ? Fraction.of(limit, 100) : Fraction.of(left, 100 * open)))
}

export function expectedChain(family: Family, keys: number[], x: number): Fraction {
  return Fraction.sum(keys.filter((key) => key !== x).map((key) => chanceOf(family, collide([x, key]))))
}

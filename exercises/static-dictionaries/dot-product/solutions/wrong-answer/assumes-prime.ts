// Gives the count for a prime m.
// fails: assumesPrime
export function digits(x: bigint, m: number, r: number): number[] {
  const result: number[] = []
  for (let i = 0; i < r; i++) {
    result.push(Number(x % BigInt(m)))
    x /= BigInt(m)
  }
  return result
}

export function hash(a: number[], m: number, x: bigint): number {
  const xs = digits(x, m, a.length)
  let total = 0n
  for (let i = 0; i < a.length; i++) total += BigInt(a[i]) * BigInt(xs[i])
  return Number(total % BigInt(m))
}

export function draw(m: number, r: number, rng: Rng): number[] {
  return Array.from({ length: r }, () => Number(rng.below(BigInt(m))))
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b)
}

export function collisions(m: number, r: number, x: bigint, y: bigint): bigint {
  const [xs, ys] = [digits(x, m, r), digits(y, m, r)]
  let shared = m
  for (let i = 0; i < r; i++) shared = gcd(shared, Math.abs(xs[i] - ys[i]))
  return BigInt(x === y ? m : 1) * BigInt(m) ** BigInt(r - 1)
}

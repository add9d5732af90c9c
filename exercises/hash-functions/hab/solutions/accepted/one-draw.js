// Numbers all the pairs and draws one number. A debug print is left in.
export const hash = (a, b, p, m, x) => ((((a * x) % p) + b) % p) % BigInt(m)

export function draw(p, rng) {
  const index = rng.below(p * (p - 1n))
  console.log('pair number', index)
  return [1n + index / p, index % p]
}

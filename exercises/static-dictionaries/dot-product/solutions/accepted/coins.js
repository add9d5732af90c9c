// Recursion throughout, and coefficients from coins by rejection.
export const digits = (x, m, r) => (r === 0 ? [] : [x % BigInt(m), ...digits(x / BigInt(m), m, r - 1)])

export function hash([first, ...rest], m, x) {
  return first === undefined ? 0n : (BigInt(first) * x + hash(rest, m, x / BigInt(m))) % BigInt(m)
}

function coefficient(m, rng) {
  let value = 0
  for (let span = 1; span < m; span *= 2) if (rng.coin()) value += span
  return value < m ? value : coefficient(m, rng)
}

export const draw = (m, r, rng) => (r === 0 ? [] : [coefficient(m, rng), ...draw(m, r - 1, rng)])

export function collisions(m, r, x, y) {
  const size = BigInt(m)
  const gcd = (a, b) => (b ? gcd(b, a % b) : a)
  const shared = (u, v) => (u === v ? size : gcd(shared(u / size, v / size), (((u - v) % size) + size) % size))
  return (size ** BigInt(r) * shared(x, y)) / size
}

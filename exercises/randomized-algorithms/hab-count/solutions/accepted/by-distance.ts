// There are 2(p - d) ordered pairs at each distance d = m, 2m, …
export function partners(p: bigint, m: bigint, r: bigint): bigint {
  return r / m + (p - 1n - r) / m
}

export function collisions(p: bigint, m: bigint, x: bigint, y: bigint): bigint {
  const steps = (p - 1n) / m
  return 2n * steps * p - m * steps * (steps + 1n)
}

// Counts collisions where the family is small, and elsewhere divides the known pair by m + 1.
function leastFactor(n: bigint): bigint {
  let factor = 2n
  while (n % factor !== 0n) factor++
  return factor
}

export function breakMultiples(m: bigint, low: bigint, high: bigint): [bigint, bigint] {
  for (let x = low + 1n; ; x++) {
    if (m > 16n) return [low + leastFactor(m), low]
    for (let c = 1n; c < m; c++) if ((c * x) % m === (c * low) % m) return [x, low]
  }
}

export function breakSmallPrime(p: bigint, m: bigint, low: bigint, high: bigint): [bigint, bigint] {
  return [low, low + p]
}

export function breakComposite(q: bigint, m: bigint): [bigint, bigint] {
  return [0n, q / leastFactor(q)]
}

export function breakNoOffset(p: bigint, m: bigint): [bigint, bigint] {
  const [prime, slots] = [Number(p), Number(m)]
  let [best, most] = [1, -1]
  if (prime > 31) {
    while ((best * (slots + 1)) % prime !== 1) best++
    return [BigInt(best), 1n]
  }
  for (let y = 2; y < prime; y++) {
    let count = 0
    for (let a = 1; a < prime; a++) if (a % slots === ((a * y) % prime) % slots) count++
    if (count > most) [best, most] = [y, count]
  }
  return [BigInt(best), 1n]
}

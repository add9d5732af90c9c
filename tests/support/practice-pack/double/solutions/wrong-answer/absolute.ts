export const double = (n: number) => 2 * Math.abs(n)

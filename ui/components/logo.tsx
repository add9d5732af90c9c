import type { ReactNode } from 'react'

/** Four holes and five pigeons. */
export function Logo({ size = 28 }: { size?: number }): ReactNode {
  return <img src="/icon.svg" alt="" width={size} height={size} />
}

import { isIP, isIPv6 } from 'node:net'

/** Set by the server on every request, whatever the client sent. */
export const CLIENT_HEADER = 'x-pigeonhole-client'

const withoutMapping = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/i, '')

/** One IPv6 customer has a whole /64. */
function prefixOf(address: string): string {
  const canonical = new URL(`http://[${address.split('%')[0]}]`).hostname.slice(1, -1)
  const [head, tail = []] = canonical.split('::').map((part) => part.split(':').filter(Boolean))
  return [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail].slice(0, 4).join(':')
}

/** Whom a request is counted against. Only the last entry of `X-Forwarded-For` is a proxy's word, not the client's. */
export function clientNetwork(peer: string, forwardedFor: string, trustProxy: boolean): string {
  const direct = withoutMapping(peer)
  const forwarded = withoutMapping(forwardedFor.split(',').at(-1)!.trim())
  const trusted = trustProxy || direct === '::1' || direct.startsWith('127.')
  const address = trusted && isIP(forwarded) ? forwarded : direct
  return isIPv6(address) ? prefixOf(address) : address
}

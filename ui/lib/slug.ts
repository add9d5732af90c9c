/** A name for an address, made from a title. Empty when the title has no Latin letter or digit. */
export function slugFrom(title: string): string {
  const plain = title.toLowerCase().replaceAll('ł', 'l').normalize('NFKD').replace(/\p{M}/gu, '')
  return (plain.match(/[a-z0-9]+/g) ?? []).join('-').slice(0, 48).replace(/-$/, '')
}

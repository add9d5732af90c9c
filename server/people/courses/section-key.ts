/** "Lab A" and "lab  a" are one section. */
export function sectionKey(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ')
}

const wordsOf = (text: string): string[] => text.toLowerCase().split(/\s+/).filter(Boolean)

/**
 * The remarks to offer beside a text, each with what the text becomes if it is chosen. The last line searches: a remark
 * that has all its words takes its place. If none has, all are offered as a further paragraph.
 */
export function offerRemarks<Remark extends { body: string }>(
  remarks: Remark[],
  text: string,
): (Remark & { result: string })[] {
  const lineStart = text.lastIndexOf('\n') + 1
  const words = wordsOf(text.slice(lineStart))
  const unused = remarks.filter(({ body }) => !text.includes(body))
  const found = unused.filter(
    ({ body }) => words.length > 0 && words.every((word) => body.toLowerCase().includes(word)),
  )
  const before = (found.length > 0 ? text.slice(0, lineStart) : text).trimEnd()
  return (found.length > 0 ? found : unused).map((remark) => ({
    ...remark,
    result: before ? `${before}\n\n${remark.body}` : remark.body,
  }))
}

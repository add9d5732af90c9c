// An attachment is a file of a pack that one of its texts shows as an image, or links to as a download.

/** What a page can show, by extension. Anything else is a download only. */
const IMAGE_TYPES = new Map([
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['jpeg', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['webp', 'image/webp'],
  ['svg', 'image/svg+xml'],
])

export const imageExtensions = [...IMAGE_TYPES.keys()]

export function imageType(path: string): string | undefined {
  return IMAGE_TYPES.get(/\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '')
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/**
 * The path in the pack that a link names, from a text in `folder` (empty for the pack's top). Undefined for a link to
 * a site or to a heading of the same text. The path of a link that leaves the pack starts with `..`.
 */
export function linkedPath(href: string, folder: string): string | undefined {
  const file = href.replace(/[?#].*/s, '')
  if (!file || /^([a-z][a-z\d+.-]*:|\/)/i.test(file)) return undefined
  const parts: string[] = []
  for (const part of `${folder}/${decode(file)}`.normalize().split('/')) {
    if (part === '..' && parts.length > 0 && parts[0] !== '..') parts.pop()
    else if (part !== '' && part !== '.') parts.push(part)
  }
  return parts.join('/')
}

/** A statement, a list of hints or a reading. */
export function isText(path: string): boolean {
  return /^(reading|[^/]+\/(statement|hints))\.\w+\.md$/.test(path)
}

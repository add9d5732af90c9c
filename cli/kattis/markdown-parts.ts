export const block = (text: string): string => `\n\n${text.trim()}\n\n`
export const oneLine = (text: string): string =>
  text
    .replace(/\\?\n|\s+/g, ' ')
    .replace(/ +/g, ' ')
    .trim()
export const displayed = (formula: string): string =>
  block(
    `$$\n${formula
      .replace(/\\label\{.*?\}/g, '')
      .replace(/\n\s*/g, '\n')
      .trim()}\n$$`,
  )

export function codeSpan(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``
}

export function codeBlock(text: string): string {
  const fence = '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3))
  return `${fence}\n${text.replace(/\n$/, '')}\n${fence}`
}

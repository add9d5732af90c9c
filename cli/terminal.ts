import { styleText } from 'node:util'

const CONTROLS = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Spells out whatever could move the cursor, recolour or reorder text, since students write much of what is shown. */
export function inert(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(CONTROLS, escaped)
}

export function paint(style: 'bold' | 'dim' | 'green' | 'red' | 'yellow', text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text
}

/** JSON leaves some control characters as they are; escaping them changes no value. */
export function printJson(value: unknown): void {
  console.log(inert(JSON.stringify(value)))
}

export function indent(text: string, spaces: number): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(spaces))
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** For what a checker prints while its author debugs it. */
export function relayPrint(text: string): void {
  process.stderr.write(inert(text))
}

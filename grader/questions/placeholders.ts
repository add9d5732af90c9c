/** `{{name}}` in a question's texts. One pair of braces would not do, since LaTeX has those. */
import type { Label, View } from '../picture'
import type { Field } from './field'

/** A list of labels is shown with commas between them. */
export type Value = Label[] | View

/** A question on one student's numbers, with all its answers. */
export interface Instance {
  title: string
  fields: Field[]
  /** By name: the params and the values that a text can show. */
  values: Record<string, Value>
}

const PLACEHOLDER = /\{\{ *([A-Za-z_]\w*) *\}\}/g

export function placeholdersOf(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name))]
}

export function fillPlaceholders(text: string, fill: (name: string) => string): string {
  return text.replace(PLACEHOLDER, (_, name: string) => fill(name))
}

/** The parameter of a `Message` that holds a placeholder's value. No argument in LaTeX has such a name. */
export const parameterFor = (name: string): string => `_${name}`

/** An author's text as a template of a `Catalogue`. */
export function asTemplate(text: string): string {
  return fillPlaceholders(text, (name) => `{${parameterFor(name)}}`)
}

export function noSuchValue(name: string): string {
  return `{{${name}}} stands for nothing: there is no such param or value, or it is not of a kind that a text can show`
}

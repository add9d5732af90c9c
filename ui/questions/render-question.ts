// A question's Markdown becomes HTML here, so that a page can do it on the server and send no parser to the browser.
import type { View } from '@/grader/picture'
import type { ShownField, Solution } from '@/grader/question'
import type { ShownQuestion } from '@/server/coursework/packs/pack-questions'
import { Allowance } from '@/ui/lib/markdown/allowance'
import { renderMarkdown, type MarkdownOptions } from '@/ui/lib/markdown/render'

export type TextPart = { html: string } | { pictures: View[] }

export interface RenderedQuestion {
  locale: string
  statement: TextPart[]
  fields: ShownField[]
  /** Of the fields' titles, options, steps and their feedback, by the Markdown that each was made from. */
  html: Record<string, string>
  solution?: Pick<Solution, 'answers' | 'feedback'> & { text: TextPart[] }
}

const PICTURE = /!\[(?:\\.|[^\]\\])*\]\(picture:(\w+)\)/

/** Pictures with nothing between them stand side by side. */
function renderText(text: string, pictures: Record<string, View>, options: MarkdownOptions): TextPart[] {
  const parts: TextPart[] = []
  // The names of the pictures come at the odd places.
  for (const [index, piece] of text.split(PICTURE).entries()) {
    const last = parts.at(-1)
    if (index % 2 === 0) {
      if (piece.trim()) parts.push({ html: renderMarkdown(piece, options) })
    } else if (Object.hasOwn(pictures, piece)) {
      if (last && 'pictures' in last) last.pictures.push(pictures[piece])
      else parts.push({ pictures: [pictures[piece]] })
    }
  }
  return parts
}

function textsOf(field: ShownField): string[] {
  const items = field.kind === 'choice' ? field.options : field.kind === 'order' ? field.steps : []
  return [field.title, ...items.map(({ text }) => text)]
}

/** A single paragraph loses its tags, so that it can stand in a label. */
export function renderPhrase(text: string, options: MarkdownOptions = {}): string {
  const html = renderMarkdown(text, options).trim()
  const isOneParagraph = html.lastIndexOf('<p>') === 0 && html.endsWith('</p>')
  return isOneParagraph ? html.slice('<p>'.length, -'</p>'.length) : html
}

export function renderQuestion(question: ShownQuestion, given: MarkdownOptions = {}): RenderedQuestion {
  const { locale, statement, pictures, fields, solution } = question
  const options = { page: Allowance.forPage(), ...given }
  const feedback = Object.values(solution?.feedback ?? {}).flatMap((byId) => Object.values(byId))
  const phrases = [...fields.flatMap(textsOf), ...feedback]
  return {
    locale,
    fields,
    statement: renderText(statement, pictures, options),
    html: Object.fromEntries(phrases.map((text) => [text, renderPhrase(text, options)])),
    solution: solution && {
      answers: solution.answers,
      feedback: solution.feedback,
      text: renderText(solution.text, solution.pictures, options),
    },
  }
}

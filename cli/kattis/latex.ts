/** Turns the LaTeX of problem statements into Markdown. It knows the subset that the format asks judges to show. */
import { withoutHiddenText } from './latex-conditionals'
import * as names from './latex-names'
import { withReferencesResolved } from './latex-references'
import { block, codeBlock, codeSpan, displayed, oneLine } from './markdown-parts'

/** Gives the link to the copy of a picture, if there is one. */
type FindPicture = (name: string) => string | undefined

class Converter {
  private at = 0

  constructor(
    private readonly source: string,
    private readonly lose: (what: string) => void,
    private readonly findPicture: FindPicture,
  ) {}

  private take(pattern: RegExp): RegExpExecArray | null {
    const sticky = new RegExp(pattern, 'y')
    sticky.lastIndex = this.at
    const match = sticky.exec(this.source)
    if (match) this.at = sticky.lastIndex
    return match
  }

  private nested(source: string): string {
    return new Converter(source, this.lose, this.findPicture).convert()
  }

  /** The raw text up to the `close` that matches an `open` just read. */
  private until(open: string, close: string): string {
    const start = this.at
    for (let depth = 1; this.at < this.source.length; this.at += this.source[this.at] === '\\' ? 2 : 1) {
      if (this.source.startsWith(open, this.at)) depth++
      else if (this.source.startsWith(close, this.at) && --depth === 0) break
    }
    this.at += close.length
    return this.source.slice(start, this.at - close.length)
  }

  private argument(): string {
    this.take(/\*?(\[[^\]]*\])?\s*/)
    return this.take(/\{/) ? this.until('{', '}') : (this.take(/\\\w+|[^]/)?.[0] ?? '')
  }

  private skipArgument(): string {
    this.argument()
    return ''
  }

  private styled(command: string, source: string): string {
    if (command === 'texttt' || command === 't') {
      const literal = this.nested(source.replace(/-(?=-)/g, '-{}')).replace(/\\([\W_])/g, '$1')
      return source.includes('$') ? this.nested(source) : codeSpan(literal.replaceAll('\u00a0', ' '))
    }
    return this.nested(source).replace(
      /\S([^]*\S)?/,
      (words) => names.WRAPPERS[command] + words + names.WRAPPERS[command],
    )
  }

  private list(body: string, marker: string): string {
    const reader = new Converter(body, this.lose, this.findPicture)
    const items: string[] = []
    reader.convert(/\\item\b/)
    while (reader.at < body.length) {
      const label = reader.take(/\s*\[([^\]]*)\]/)?.[1]
      const text = (label ? `${this.styled('textbf', label)} ` : '') + reader.convert(/\\item\b/).trim()
      items.push(marker + text.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`))
    }
    return block(items.join('\n'))
  }

  private table(body: string): string {
    const cellText = (cell: string): string => oneLine(this.nested(cell)).replace(/(?<!\\)\|/g, '\\|')
    const rows = body
      .split(/\\\\(?:\[.*?\])?/)
      .map((row) => row.split(/(?<!\\)&/).map(cellText))
      .filter((cells) => cells.some(Boolean))
    const width = Math.max(1, ...rows.map((cells) => cells.length))
    rows.splice(1, 0, Array(width).fill('---'))
    return block(
      rows.map((cells) => `| ${Array.from({ length: width }, (_, at) => cells[at] ?? '').join(' | ')} |`).join('\n'),
    )
  }

  private picture(name: string): string {
    const link = this.findPicture(name)
    if (link) return block(`![${/([^/]*)\.\w+$/.exec(link)![1].replace(/[-_]+/g, ' ')}](${link})`)
    this.lose(`the picture ${name}`)
    return ''
  }

  private environment(): string {
    const fullName = this.argument()
    const name = fullName.replace('*', '')
    if (!/^(align|gather|eqnarray|equation|displaymath|verbatim)$/.test(name)) this.take(/\[[^\]]*\]/)
    for (let count = names.ENVIRONMENT_ARGUMENTS[name] ?? 0; count > 0; count--) this.argument()
    const body = this.until(`\\begin{${fullName}}`, `\\end{${fullName}}`)
    if (/^(verbatim|lstlisting)$/i.test(name)) return block(codeBlock(body.replace(/^ *\n|\n *$/g, '')))
    if (/^(equation|displaymath)$/.test(name)) return displayed(body)
    if (/^(align|eqnarray|gather)$/.test(name)) {
      const inner = name === 'gather' ? 'gathered' : 'aligned'
      return displayed(`\\begin{${inner}}${body}\\end{${inner}}`)
    }
    if (/^(itemize|description|enumerate)$/.test(name)) return this.list(body, name === 'enumerate' ? '1. ' : '- ')
    if (/^(Input|Output|Interaction)$/.test(name)) return block(`## ${name}\n\n${this.nested(body).trim()}`)
    if (/^quot(e|ation)$/.test(name)) return block(this.nested(body).trim().replace(/^/gm, '> '))
    if (name === 'tabular') return this.table(body)
    if (names.PLAIN_ENVIRONMENTS.test(name)) return block(this.nested(body))
    this.lose(`the environment ${name}`)
    return name === 'tikzpicture' ? '' : block(this.nested(body))
  }

  private command(name: string): string {
    if (name === 'begin') return this.environment()
    if (name === 'verb') return codeSpan(this.take(/\*?(.)(.*?)\1/)?.[2] ?? '')
    if (name === 'url') return `<${this.argument()}>`
    if (name === 'href') {
      const [url, text] = [this.argument(), this.argument()]
      return `[${this.nested(text)}](${url})`
    }
    if (name === 'footnote') return ` (${oneLine(this.nested(this.argument()))})`
    if (name === 'epigraph') return block([1, 2].map(() => `> ${oneLine(this.nested(this.argument()))}`).join('\n>\n'))
    if (name === 'texttt' || name === 't' || Object.hasOwn(names.WRAPPERS, name))
      return this.styled(name, this.argument())
    if (Object.hasOwn(names.HEADINGS, name))
      return block(`${names.HEADINGS[name]} ${oneLine(this.nested(this.argument()))}`)
    if (Object.hasOwn(names.ACCENTS, name)) return (this.nested(this.argument()) + names.ACCENTS[name]).normalize()
    if (names.PLAIN.test(name)) return this.nested(this.argument())
    if (/^multi(column|row)$/.test(name)) return this.nested([1, 2, 3].map(() => this.argument())[2])
    if (names.LAYOUT_WITH_ARGUMENT.test(name)) return this.skipArgument()
    if (names.NAMES_A_FILE.test(name)) {
      const file = this.take(/ +([^\s{]+)/)?.[1] ?? this.argument()
      this.lose(`the command \\${name}{${file}}`)
      return ''
    }
    if (name === 'includegraphics') return this.picture(this.argument())
    if (name === 'illustration') {
      const [, file, caption] = [1, 2, 3].map(() => this.argument())
      const picture = this.picture(file)
      return picture && block(picture.trim() + block(this.nested(caption)))
    }
    if (/^((re)?newcommand|def)$/.test(name)) {
      this.lose(`the macro ${this.argument()}`)
      this.take(/[^{]*/)
      return this.skipArgument()
    }
    this.take(name === '\\' ? /(\[.*?\])?[ \t]*\n?[ \t]*/ : /(?<=[a-zA-Z]) */)
    if (Object.hasOwn(names.SWITCHES, name)) return this.styled(names.SWITCHES[name], this.take(/[^]*/)![0])
    if (Object.hasOwn(names.SYMBOLS, name)) return names.SYMBOLS[name]
    if (/^\W$|^_$/.test(name)) return /[$_#&]/.test(name) ? `\\${name}` : name
    if (!names.LAYOUT.test(name)) this.lose(`the command \\${name}`)
    return ''
  }

  private next(): string {
    let match
    if (this.take(/%.*(\n[ \t]*(?!\s))?/)) return ''
    if (this.take(/\s*\n[ \t]*\n\s*/)) return '\n\n'
    if (this.take(/\s+/)) return ' '
    if ((match = this.take(/\$\$([^]*?)\$\$|\\\[([^]*?)\\\]/))) return displayed(match[1] ?? match[2])
    if ((match = this.take(/\$((?:\\[^]|[^$\\])+)\$|\\\(([^]*?)\\\)/))) {
      return `$${(match[1] ?? match[2]).replace(/\s+/g, ' ').trim()}$`
    }
    if (this.take(/\{/)) return this.nested(this.until('{', '}'))
    if ((match = this.take(/\\([a-zA-Z]+|[^])/))) return this.command(match[1])
    if ((match = this.take(/---?|``?|''|<<|>>|~/))) return names.TYPOGRAPHY[match[0]]
    return this.take(/\p{L}+|[^]/u)![0].replace(/[*_[\]<#$]/, '\\$&')
  }

  convert(stop?: RegExp): string {
    let text = ''
    while (this.at < this.source.length && !(stop && this.take(stop))) {
      const piece = this.next()
      if (piece.startsWith('\n\n')) text = text.replace(/\\\n$/, '').trimEnd() + piece
      else text += /\s$/.test(text) && piece === ' ' ? '' : piece
    }
    return text
  }
}

/** `lose` is told of each picture, macro and command that has no counterpart. */
export function latexToMarkdown(
  source: string,
  lose: (what: string) => void,
  findPicture: FindPicture = () => undefined,
): { title?: string; markdown: string } {
  const shown = withReferencesResolved(withoutHiddenText(source, lose))
  const title = /^[^%\n]*\\problemname\{((?:[^{}]|\{[^{}]*\})+)\}/m.exec(shown)?.[1]
  return {
    title:
      title &&
      new Converter(title, lose, findPicture)
        .convert()
        .replace(/\\([\W_])|[$*`]/g, '$1')
        .trim(),
    markdown: new Converter(shown, lose, findPicture).convert().trim(),
  }
}

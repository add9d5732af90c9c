import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { highlight } from '../../ui/lib/highlight'
import { Allowance } from '../../ui/lib/markdown/allowance'
import { renderMarkdown } from '../../ui/lib/markdown/render'

const tex = String.raw
const reasons = (html: string) => [...html.matchAll(/data-unrendered="(\w+)"/g)].map(([, reason]) => reason)
const formulas = (source: string) =>
  [...renderMarkdown(source).matchAll(/x-tex">([^<]*)</g)].map(([, formula]) => formula.trim())

describe('formulas are found', () => {
  test.each([
    ['$x$ and $ y $ and $$z$$', ['x', 'y', 'z']],
    [tex`\( a \), \(b\) and \[ c \] or \[d^2\]`, ['a', 'b', 'c', 'd^2']],
    ['\\[\na\n- b\n\\]\ntext\n$$\nc\n\n+ d\n$$', ['a\n- b', 'c\n\n+ d']],
    ['\\[x\\]', ['x']],
    ['$$a$$ and then $$b$$', ['a', 'b']],
    ['- item\n  $$\n  a\n  $$\n\n> $$\n> b\n> $$', ['a', 'b']],
    [tex`It costs $5, and $x$ of them $ 5 x $, or $a_1 $`, ['x', '5 x', 'a_1']],
    [tex`$\$5$ in case 1 $ n = 2 $`, [tex`\$5`, 'n = 2']],
  ])('in %j', (source, expected) => {
    expect(formulas(source)).toEqual(expected)
  })

  test.each([
    '$5 and $6',
    'from $5-$6',
    '$ 5 or $ 6',
    '5 $ or 6 $',
    '5$ or 6$',
    tex`\$x\$`,
    '`$x$` and `\\(y\\)`',
    'a $ sign and `echo $ `',
    tex`a\[i+1\] as in \[1\]`,
    '$$\nnever closed',
  ])('and %j stays text', (source) => {
    expect(renderMarkdown(source)).not.toMatch(/katex|unrendered/)
  })
})

test.each([
  tex`\def\E{\mathbb{E}}\E[X] + \E[Y]`,
  tex`\newcommand{\norm}[1]{\lVert #1 \rVert}\norm{x} \le \norm{\norm{y}}`,
  tex`\begin{alignedat}{2} a &= b & c &= d \end{alignedat} \begin {pmatrix} 1 \end{pmatrix}`,
  tex`\Set{ x | x > 0 } \color{red} \tag{1}`,
])('%s is typeset', (formula) => {
  const html = renderMarkdown(`$$${formula}$$`)
  expect(reasons(html)).toEqual([])
  expect(html).toContain('class="katex"')
  expect(html).not.toContain('pigeonhole')
})

test('every text of the built-in packs is typeset whole', () => {
  const files = readdirSync('exercises', { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.en.md'),
  )
  expect(files.length).toBeGreaterThan(30)
  const faulty = files.filter((file) =>
    /data-unrendered|\$/.test(renderMarkdown(readFileSync(`exercises/${file}`, 'utf8'))),
  )
  expect(faulty).toEqual([])
})

const sum = (terms: number) => 'x+'.repeat(terms)
const smallBomb = tex`$\def\a{${sum(90)}}${'\\a'.repeat(40)}$ `

test.each([
  ['a large macro, used often', tex`$\def\a{${sum(900)}}${'\\a'.repeat(900)}$`, 'macros'],
  ['the same in 5,000 characters', tex`$\def\a{${sum(1500)}}${'\\a'.repeat(990)}$`, 'tooLong'],
  ['a small macro, used often', tex`$\def\a{${sum(90)}}${'\\a'.repeat(900)}$`, 'macros'],
  ['an argument that multiplies', tex`$\def\a#1{${'#1'.repeat(90)}}\a{\a{\a{\a{x}}}}$`, 'macros'],
  ['a macro without end', tex`$\def\a{\a}\a$`, 'macros'],
  ['2,400 braces', `$${'{'.repeat(2400)}x${'}'.repeat(2400)}$`, 'tooDeep'],
  ['a billion columns', tex`$\begin{alignedat}{999999999}x\end{alignedat}$`, 'tooLong'],
  ['the same by a macro', tex`$\def\n{999999999}\begin{alignedat}{\n}x\end{alignedat}$`, 'tooLong'],
  ['the same under a made-up name', tex`$\def\n{alignedat}\begin{\n}{999999999}x\end{\n}$`, 'syntax'],
  ['a mistake', tex`$\frac{<b>$`, 'syntax'],
  ['quotes within quotes', `${'>'.repeat(500)} deep`, 'tooDeep'],
  ['emphasis within emphasis', `${'*'.repeat(2000)}a${'*'.repeat(2000)}`, 'tooDeep'],
  ['a table of empty cells', `${'|a'.repeat(250)}\n${'|-'.repeat(250)}\n${'a\n'.repeat(250)}`, 'textFull'],
  ['a text without end', 'word '.repeat(50_000), 'tooLong'],
])('%s is shown as source, with the reason', (_name, source, reason) => {
  const html = renderMarkdown(source)
  expect(reasons(html)).toEqual([reason])
  expect(html).toContain(source.replaceAll('<', '&lt;').replaceAll('>', '&gt;'))
  expect(html.length).toBeLessThan(4 * source.length + 200)
})

test('a long link that is used often does not multiply the page', () => {
  expect(renderMarkdown(`[a]: /${'x'.repeat(20_000)}\n\n${'[a] '.repeat(5000)}`).length).toBeLessThan(2_100_000)
})

test('one text, and one page of texts, have a limit of their own', () => {
  const many = renderMarkdown(`**Many** ${'$x^2$ '.repeat(8000)}`)
  expect(reasons(many)).toEqual(['textFull'])
  expect(many).toMatch(/^<p><strong>Many<\/strong> <span class="katex">/)
  expect(many.length).toBeLessThan(2_000_000)

  const page = Allowance.forPage()
  const texts = Array.from({ length: 200 }, () => renderMarkdown(smallBomb.repeat(15), { page }))
  expect(texts.join('').length).toBeLessThan(5_000_000)
  expect(reasons(texts.at(-1)!)).toEqual(['pageFull'])
})

test.each([
  ['lines', '\n'.repeat(262_000) + 'end'],
  ['both', 'if 1\n'.repeat(50_000) + 'end'],
])('code with too many %s ends in one plain piece, and loses nothing', (_name, source) => {
  const lines = highlight(source, 'python')
  expect(lines.length + lines.flat().length).toBeLessThan(35_000)
  expect(lines.at(-1)![0].kind).toBe('rest')
  expect(lines.map((line) => line.map(({ text }) => text).join('')).join('\n')).toBe(source)
})

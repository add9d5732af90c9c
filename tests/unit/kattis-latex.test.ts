import { expect, it } from 'vitest'
import { latexToMarkdown } from '@/cli/kattis/latex'

it.each([
  [
    "One % gone\n  line, ``quoted''---so.\n\n\\noindent Two~3\\% \\$5 a_b",
    'One line, “quoted”—so.\n\nTwo\u00a03% \\$5 a\\_b',
  ],
  ["\\textbf{A \\emph{b} }c {\\tt x\\_y--z} \\verb|a%b| Erd\\H{o}s caf\\'e", '**A *b*** c `x_y--z` `a%b` Erdős café'],
  ['\\section*{Input}\nIs $ n \\le\n10 $: \\[ a % b\n\\]\nEnd', '## Input\n\nIs $n \\le 10$:\n\n$$\na % b\n$$\n\nEnd'],
  ['\\begin{Output}A\\\\\nB\\end{Output}', '## Output\n\nA\\\nB'],
  [
    '\\begin{enumerate}\\item A\\begin{itemize}\\item B\\item C\\end{itemize}\\item D\\end{enumerate}',
    '1. A\n\n   - B\n   - C\n1. D',
  ],
  [
    '\\begin{tabular}{|l|r|}\\hline a & $b$\\\\\\hline 1 & \\&\\\\\\hline\\end{tabular}',
    '| a | $b$ |\n| --- | --- |\n| 1 | \\& |',
  ],
  ['\\begin{verbatim}\n a {%\n\\end{verbatim}', '```\n a {%\n```'],
  ['a \\iffalse hint $x \\iff y$ % \\fi\n\\ifx a\\else b\\fi more\\else shown\\fi, z', 'a shown, z'],
  ['\\ifplastex web\\else print\\fi\\begin{comment}hint\\end{comment}', 'web'],
  ['\\begin{tabular}{l} a \\\\ \\iffalse hint \\\\ \\fi b \\end{tabular}', '| a |\n| --- |\n| b |'],
  ['$a \\iffalse + hint \\fi$ \\iffalse \\iftoggle{x}{a}{b}\\fi \\verb|\\iffalse| z', '$a {}$ `\\iffalse` z'],
])('turns the LaTeX %j into Markdown', (latex, markdown) => {
  expect(latexToMarkdown(latex, (what) => expect.fail(what)).markdown).toBe(markdown)
})

it('names what it loses of the LaTeX', () => {
  const lost: string[] = []
  const latex = '\\problemname{A \\& B}\\newcommand{\\N}[1]{n}\\illustration{0.3}{cat}{Photo}\\odd{kept}'
  expect(latexToMarkdown(latex, (what) => lost.push(what))).toEqual({ title: 'A & B', markdown: 'kept' })
  expect(lost).toEqual(['the macro \\N', 'the picture cat', 'the command \\odd'])
})

it('leaves out the name of a file that it does not read', () => {
  const lost: string[] = []
  expect(latexToMarkdown('a\\displaysample{b/c}\\input d.tex', (what) => lost.push(what)).markdown).toBe('a')
  expect(lost).toEqual(['the command \\displaysample{b/c}', 'the command \\input{d.tex}'])
})

it('numbers the figures and tables of a statement that refers to them', () => {
  const lost: string[] = []
  const latex = String.raw`Figure \ref{fig:b c}, Table \ref{sizes}, \ref{nowhere}.
% \begin{figure}\caption{Old}\end{figure}
\begin{figure}[h]\caption{5\% A}\end{figure}
\begin{table}\caption{Sizes\label{sizes}}\end{table}
\begin{wrapfigure}{r}{3cm}\caption[short]{B}\label{fig:b c}\end{wrapfigure}`
  expect(latexToMarkdown(latex, (what) => lost.push(what)).markdown).toBe(
    'Figure 2, Table 1, nowhere.\n\n(1) 5% A\n\n(1) Sizes\n\n(2) B',
  )
  expect(lost).toEqual(['the command \\ref'])
})

it('takes no title from hidden text, and reports a conditional that never ends', () => {
  const lost: string[] = []
  const latex = '\\iffalse\\problemname{Old}\\fi\n\\problemname{New}shown \\iffalse hint'
  expect(latexToMarkdown(latex, (what) => lost.push(what))).toEqual({ title: 'New', markdown: 'shown' })
  expect(lost).toEqual(['the text after a conditional that has no \\fi'])
})

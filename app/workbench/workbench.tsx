'use client'

import { useRef, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { CheckDescription, LanguageDescription } from '@/grader/pack'
import type { Trial } from '@/grader/report'
import type { ExerciseRef } from '@/server/assignments/find-assignment'
import { Button } from '../components/button'
import { Notice } from '../components/notice'
import { useWords } from '../components/report/words'
import { Tabs } from '../components/tabs'
import { workbenchClient, type Code, type WorkState } from './client'
import { CodeEditor, type EditorHandle } from './code-editor'
import { EditorPane } from './editor-pane'
import { FileTools } from './file-tools'
import { History } from './history'
import { Announcer, ResultPane } from './result-pane'
import { Standing } from './standing'
import { Hints, Statement } from './statement'
import { TrialForm } from './trial-form'
import { useAttempts } from './use-attempts'
import { useDrafts } from './use-drafts'
import { useLanguage } from './use-language'
import { useSubmission, useWorkState } from './use-work-state'

export interface WorkbenchProps {
  user: string
  place: ExerciseRef
  languages: LanguageDescription[]
  checks: CheckDescription[]
  initial: WorkState
  attemptLimit: number | null
  closed: boolean
  // The rest is rendered on the server.
  header: ReactNode
  deadline: ReactNode
  statement: ReactNode[]
  hints: ReactNode[]
  reading: ReactNode
  next: ReactNode
}

export function Workbench(props: WorkbenchProps): ReactNode {
  const { user, place, languages, checks, initial, attemptLimit, closed, hints } = props
  const t = useTranslations('workbench')
  const words = useWords()
  const scope = `pigeonhole ${user} ${place.course}/${place.assignment}/${place.exercise}`
  const [client] = useState(() => workbenchClient(user, place))
  const editor = useRef<EditorHandle>(null)
  const pane = useRef<HTMLDivElement>(null)
  const [tab, setTab] = useState('statement')
  const [trialStart, setTrialStart] = useState<Trial>()
  const [replaced, setReplaced] = useState<{ before: Code; after: string }>()

  const attempts = useAttempts(client, initial.submissions[0]?.id)
  const { shown } = attempts
  const shownId = shown?.kind === 'submission' ? shown.id : undefined
  const state = useWorkState(client, place.course, initial, shownId)
  const { submissions, score } = state
  const summary = submissions.find(({ id }) => id === shownId)
  const fetched = useSubmission(client, summary?.status === 'done' ? shownId : undefined, `${summary?.verdict}`)

  const drafts = useDrafts(client, scope, languages, state.drafts)
  const [language, setLanguage] = useLanguage(user, scope, languages, initial.drafts[0]?.language)
  const draftOf = (id: string) => drafts.find((candidate) => candidate.language === id)!
  const draft = draftOf(language.id)
  const code: Code = { language: language.id, source: draft.state.source }

  function open(id: string): void {
    setTab(id)
    // On a phone the panes are stacked, and this one may be off the screen.
    if ((pane.current?.getBoundingClientRect().top ?? 0) < 0) pane.current?.scrollIntoView()
  }

  function run(trial?: Trial): void {
    attempts.run({ language: language.id, source: draft.state.source }, trial).then((ran) => ran && open('result'))
    setTab('result')
  }

  async function submit(): Promise<void> {
    if (await attempts.submit({ language: language.id, source: draft.state.source })) open('result')
  }

  function replace({ language, source }: Code): void {
    setReplaced({ before: { language, source: draftOf(language).state.source }, after: source })
    draftOf(language).edit(source)
    setLanguage(language)
  }

  function editInput(trial: Trial): void {
    setTrialStart(trial)
    open('trial')
  }

  const judged = shown?.kind === 'run' ? shown.code : fetched.work
  const current = judged?.language === code.language && judged.source === code.source
  const results = shown?.kind === 'run' ? shown.report?.results : fetched.work?.report?.checks
  const marks = (current && results ? results : []).flatMap(
    ({ location, message = '', messageKey = '', messageParams = {} }) =>
      location ? [{ ...location, message: words({ key: messageKey, params: messageParams, text: message }) }] : [],
  )
  const triable = checks.filter(({ examples }) => examples.length > 0)
  const spent = attemptLimit !== null && score.attempts >= attemptLimit

  const panels = {
    statement: (
      <>
        <p className="mb-3">{props.deadline}</p>
        <Statement parts={props.statement} language={language} checks={checks} reading={props.reading} />
      </>
    ),
    result: (
      <ResultPane
        {...{ shown, submissions, fetched }}
        outdated={!!judged && !current}
        next={props.next}
        onLocate={(location) => editor.current?.goTo(location)}
        onRerun={run}
        onEditInput={editInput}
      />
    ),
    trial: triable.length > 0 && (
      <TrialForm
        key={JSON.stringify(trialStart)}
        checks={triable}
        start={trialStart}
        running={attempts.running}
        onRun={run}
      />
    ),
    hints: hints.length > 0 && <Hints hints={hints} scope={scope} />,
    history: (
      <History
        {...{ client, state, languages, code }}
        onRestore={replace}
        onShow={(id) => {
          attempts.show(id)
          open('result')
        }}
      />
    ),
  }

  return (
    <main
      id="content"
      className="grid grid-cols-1 lg:min-h-[26rem] lg:flex-[1_1_0px] lg:grid-cols-[minmax(0,11fr)_minmax(0,10fr)] lg:grid-rows-[minmax(0,1fr)]"
    >
      <div ref={pane} className="flex min-h-0 min-w-0 flex-col">
        <div className="flex items-end justify-between gap-4 px-4 pt-3 pb-1 sm:px-6">
          {props.header}
          <Standing score={score} attemptLimit={attemptLimit} />
        </div>
        <Tabs
          label={t('tabs.label')}
          tabs={Object.entries(panels).flatMap(([id, content]) =>
            content ? [{ id, label: t(`tabs.${id}`), content }] : [],
          )}
          selected={tab}
          onSelect={setTab}
          className="flex min-h-0 flex-1 flex-col *:first:px-1 sm:*:first:px-3"
          panelClassName="min-h-0 flex-1 px-4 py-4 sm:px-6 lg:overflow-y-auto"
        />
        <Announcer shown={shown} submissions={submissions} />
      </div>
      <EditorPane
        {...{ languages, draft, attempts }}
        refusal={closed ? t('closed') : spent ? t('spent') : undefined}
        tools={
          <FileTools
            exercise={place.exercise}
            languages={languages}
            language={language}
            source={code.source}
            onReplace={replace}
          />
        }
        notice={
          replaced?.after === code.source &&
          replaced.before.language === code.language &&
          replaced.before.source !== code.source && (
            <Notice>
              {t('replaced')}{' '}
              <Button small className="ml-1" onClick={() => draft.edit(replaced.before.source)}>
                {t('undo')}
              </Button>
            </Notice>
          )
        }
        onLanguage={setLanguage}
        onRun={() => run()}
        onSubmit={submit}
      >
        <CodeEditor ref={editor} language={language} draft={draft} marks={marks} />
      </EditorPane>
    </main>
  )
}

import type { ReactNode } from 'react'
import { Badge } from '@/app/components/badge'
import { Card } from '@/app/components/card'
import { ReportView } from '@/app/components/report/report-view'
import { VerdictBadge } from '@/app/components/report/verdict-badge'
import { ReportWords } from '@/app/components/report/words'
import { Points } from '@/app/components/score'
import { Time } from '@/app/components/time'
import { getTranslations, reportCatalogue } from '@/app/lib/i18n'
import { load } from '@/app/lib/session'
import { listOtherReports } from '@/server/grades/regrade/list-reports'

/** For staff: the reports that a regrade has replaced, or would bring. */
export async function OtherReports({ course, id }: { course: string; id: string }): Promise<ReactNode> {
  const t = await getTranslations('submission.others')
  const reports = await load(listOtherReports, { course, id })
  if (reports.length === 0) return null
  const catalogues = await Promise.all(reports.map(reportCatalogue))
  return (
    <Card flush title={t('title')} description={t('text')}>
      <div className="divide-y">
        {reports.map(({ id, proposed, version, createdAt, report }, index) => (
          <details key={id} open={proposed} className="px-4 py-3">
            <summary className="text-sm leading-7 *:mr-2">
              <VerdictBadge verdict={report.verdict} />
              <Points score={report} />
              <span className="text-muted">
                <Time value={createdAt} /> · {t('version', { version: version.slice(0, 8) })}
              </span>
              {proposed && <Badge tone="accent">{t('proposed')}</Badge>}
            </summary>
            <div className="mt-3">
              <ReportWords catalogue={catalogues[index]}>
                <ReportView report={report} />
              </ReportWords>
            </div>
          </details>
        ))}
      </div>
    </Card>
  )
}

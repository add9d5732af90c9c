import type { TaskList } from 'graphile-worker'
import type { Context } from '../../base/context'
import { enqueueSyncAfterReport, LTI_TASK, type SyncJob } from '../../campus/lti/schedule'
import { REGRADE_TASK } from '../../grades/regrade/regrade-jobs'
import { regradeSubmission } from '../../grades/regrade/regrade-submission'
import { runGradingJob, type GradingWorker } from '../../coursework/grading/run-grading-job'
import { GRADE_TASK } from '../../coursework/grading/grading-jobs'
import type { Admission } from './admission'
import type { Syncs } from './syncs'

/** Every kind of job. One that throws is tried again, after a pause that grows. */
export function tasks(ctx: Context, worker: GradingWorker, syncs: Syncs, admission: Admission): TaskList {
  return {
    [GRADE_TASK]: admission.task(async (submissionId) => {
      if ((await runGradingJob(ctx, worker, submissionId)) === 'retry') throw new Error('platform-error')
      await enqueueSyncAfterReport(ctx, submissionId)
    }),
    [LTI_TASK]: (payload) => syncs.start(payload as SyncJob),
    [REGRADE_TASK]: admission.task(async (submissionId) => {
      if ((await regradeSubmission(ctx, worker, submissionId)) === 'retry') throw new Error('platform-error')
    }),
  }
}

-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "checkersChangedAt" TIMESTAMPTZ(3),
ADD COLUMN     "feedbackReleasedAt" TIMESTAMPTZ(3),
ADD COLUMN     "showHints" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "AssignmentItem" ADD COLUMN     "removedQuestion" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "removedRubricJson" TEXT NOT NULL DEFAULT '[]',
ADD COLUMN     "withdrawnAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "ExamStart" ADD COLUMN     "reopenedUntil" TIMESTAMPTZ(3);

-- Items get a kind.
CREATE TYPE "ItemKind" AS ENUM ('code', 'question', 'written');
ALTER TABLE "AssignmentItem"
    ADD COLUMN "kind" "ItemKind" NOT NULL DEFAULT 'code',
    ALTER COLUMN "packVersionId" DROP NOT NULL,
    ADD CONSTRAINT "AssignmentItem_pack_check" CHECK (("kind" = 'written') = ("packVersionId" IS NULL));

-- Each person gets one work on each item where they have handed in, been marked or asked. It keeps their seed.
CREATE TABLE "Work" (
    "id" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "ownerId" UUID NOT NULL,
    "seed" TEXT,

    CONSTRAINT "Work_pkey" PRIMARY KEY ("id")
);

INSERT INTO "Work" ("id", "itemId", "ownerId", "seed")
SELECT gen_random_uuid(), "itemId", "userId", (array_agg("seed" ORDER BY "sequence" DESC NULLS LAST))[1]
FROM (
    SELECT "itemId", "userId", "seed", "sequence" FROM "Submission"
    UNION ALL SELECT "itemId", "userId", NULL, NULL FROM "Answer"
    UNION ALL SELECT "itemId", "userId", NULL, NULL FROM "Review"
    UNION ALL SELECT "itemId", "userId", NULL, NULL FROM "RegradeRequest"
) AS keyed
GROUP BY "itemId", "userId";

CREATE UNIQUE INDEX "Work_itemId_ownerId_key" ON "Work"("itemId", "ownerId");
CREATE INDEX "Work_ownerId_idx" ON "Work"("ownerId");
ALTER TABLE "Work"
    ADD CONSTRAINT "Work_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "AssignmentItem"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    ADD CONSTRAINT "Work_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ANALYZE "Work";

-- Submissions belong to a work.
CREATE TYPE "SubmissionKind" AS ENUM ('code', 'text');
DROP INDEX "Submission_itemId_userId_sequence_idx";
ALTER TABLE "Submission"
    ADD COLUMN "kind" "SubmissionKind" NOT NULL DEFAULT 'code',
    ADD COLUMN "workId" UUID,
    ALTER COLUMN "seed" DROP NOT NULL,
    ALTER COLUMN "packVersionId" DROP NOT NULL;

UPDATE "Submission" s SET "workId" = w."id" FROM "Work" w WHERE w."itemId" = s."itemId" AND w."ownerId" = s."userId";

-- Written answers become submissions, in their order. They keep their ids, which marks refer to.
INSERT INTO "Submission" ("id", "workId", "itemId", "userId", "kind", "language", "receivedAt", "status", "priority")
SELECT a."id", w."id", a."itemId", a."userId", 'text', 'markdown', a."receivedAt", 'done', 0
FROM "Answer" a JOIN "Work" w ON w."itemId" = a."itemId" AND w."ownerId" = a."userId"
ORDER BY a."sequence";

INSERT INTO "SubmissionSource" ("submissionId", "sourceJson") SELECT "id", "textJson" FROM "Answer";

ALTER TABLE "Submission"
    ALTER COLUMN "workId" SET NOT NULL,
    ADD CONSTRAINT "Submission_workId_fkey" FOREIGN KEY ("workId") REFERENCES "Work"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    ADD CONSTRAINT "Submission_pack_check" CHECK (
        ("kind" = 'text') = ("packVersionId" IS NULL) AND ("kind" = 'text') = ("seed" IS NULL)
    );
CREATE INDEX "Submission_workId_sequence_idx" ON "Submission"("workId", "sequence");
CREATE INDEX "Submission_itemId_idx" ON "Submission"("itemId");

-- Marks belong to a work.
ALTER TABLE "Review" ADD COLUMN "workId" UUID;
UPDATE "Review" r SET "workId" = w."id" FROM "Work" w WHERE w."itemId" = r."itemId" AND w."ownerId" = r."userId";
ALTER TABLE "Review"
    DROP CONSTRAINT "Review_pkey",
    DROP CONSTRAINT "Review_answerId_fkey",
    DROP COLUMN "itemId",
    DROP COLUMN "userId";
ALTER TABLE "Review"
    ADD CONSTRAINT "Review_pkey" PRIMARY KEY ("workId"),
    ADD CONSTRAINT "Review_workId_fkey" FOREIGN KEY ("workId") REFERENCES "Work"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    ADD CONSTRAINT "Review_answerId_fkey" FOREIGN KEY ("answerId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;
CREATE INDEX "Review_answerId_idx" ON "Review"("answerId");

-- So do regrade requests.
ALTER TABLE "RegradeRequest" ADD COLUMN "workId" UUID;
UPDATE "RegradeRequest" r SET "workId" = w."id" FROM "Work" w WHERE w."itemId" = r."itemId" AND w."ownerId" = r."userId";
ALTER TABLE "RegradeRequest"
    DROP COLUMN "itemId",
    ALTER COLUMN "workId" SET NOT NULL,
    ADD CONSTRAINT "RegradeRequest_workId_fkey" FOREIGN KEY ("workId") REFERENCES "Work"("id") ON DELETE CASCADE ON UPDATE CASCADE;
CREATE INDEX "RegradeRequest_workId_idx" ON "RegradeRequest"("workId");

DROP TABLE "Answer";
ANALYZE "Submission";

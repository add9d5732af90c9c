-- CreateTable
CREATE TABLE "ReplacedDraft" (
    "id" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "language" TEXT NOT NULL,
    "sourceJson" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "replacedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ReplacedDraft_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "ReplacedDraft_userId_itemId_idx" ON "ReplacedDraft"("userId", "itemId");

-- CreateIndex
CREATE INDEX "ReplacedDraft_itemId_idx" ON "ReplacedDraft"("itemId");

-- AddForeignKey
ALTER TABLE "ReplacedDraft" ADD CONSTRAINT "ReplacedDraft_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReplacedDraft" ADD CONSTRAINT "ReplacedDraft_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "AssignmentItem"("id") ON DELETE CASCADE ON UPDATE CASCADE;

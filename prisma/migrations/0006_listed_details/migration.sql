-- AlterTable
ALTER TABLE "User" ADD COLUMN     "handedOut" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Enrolment" ADD COLUMN     "awaitsLink" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "listedEmail" TEXT,
ADD COLUMN     "listedLogin" TEXT,
ADD COLUMN     "listedName" TEXT,
ADD COLUMN     "listedStudentId" TEXT;

-- Students whom somebody else added came from a roster or a learning platform. Their present name holds from now on.
UPDATE "Enrolment" e SET "listedName" = u.name
FROM "User" u
WHERE u.id = e."userId" AND e.role = 'student' AND EXISTS (
  SELECT FROM "AuditEntry" a
  WHERE a."courseId" = e."courseId" AND a."subjectId" = e."userId" AND a.action = 'member.added'
    AND a."actorId" IS DISTINCT FROM a."subjectId"
);

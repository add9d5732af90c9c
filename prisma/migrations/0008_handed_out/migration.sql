-- Release 0.1.0 did not note who came in by a link that an instructor held. These accounts may have: they signed in
-- after such a link was made, and nothing has confirmed their owner since. They keep the courses that they have.
UPDATE "User" u SET "handedOut" = true
WHERE NOT u."emailVerified" AND NOT u."isAdmin" AND NOT u."canCreateCourses"
  AND NOT EXISTS (SELECT FROM "Identity" i WHERE i."userId" = u.id AND i.confirmed)
  AND EXISTS (
    SELECT FROM "AuditEntry" a
    WHERE a."subjectId" = u.id AND a.action = 'member.link-issued' AND a."createdAt" <= u."lastSignInAt"
  );

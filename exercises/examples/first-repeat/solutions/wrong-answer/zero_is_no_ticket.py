# Passes the samples, but skips the ticket 0. fails: kit.secretFailed
input()
seen = set()
for ticket in map(int, input().split()):
    if ticket and ticket in seen:
        print(ticket)
        break
    seen.add(ticket)
else:
    print("none")

input()
seen = set()
for ticket in map(int, input().split()):
    if ticket in seen:
        print(ticket)
        break
    seen.add(ticket)
else:
    print("none")

# Searches a list. fails: kit.secretFailed
input()
seen = []
for ticket in map(int, input().split()):
    if ticket in seen:
        print(ticket)
        break
    seen.append(ticket)
else:
    print("none")

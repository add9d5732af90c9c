// Sorts the places of the queue by their tickets, so that equal tickets stand side by side.
#include <stdio.h>
#include <stdlib.h>

static int tickets[20000], places[20000];

static int by_ticket(const void *left, const void *right) {
  int a = *(const int *)left, b = *(const int *)right;
  return tickets[a] != tickets[b] ? tickets[a] - tickets[b] : a - b;
}

int main(void) {
  int n;
  scanf("%d", &n);
  for (int i = 0; i < n; i++) {
    scanf("%d", &tickets[i]);
    places[i] = i;
  }
  qsort(places, n, sizeof *places, by_ticket);
  int first = n;
  for (int i = 1; i < n; i++) {
    if (tickets[places[i]] == tickets[places[i - 1]] && places[i] < first) first = places[i];
  }
  if (first < n) printf("%d\n", tickets[first]);
  else puts("none");
}

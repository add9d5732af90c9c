/** Dijkstra's algorithm as a contestant writes it. It prints the sum of the distances from vertex 0. */
export const CONTEST_PROGRAM = String.raw`#include <bits/stdc++.h>
using namespace std;

int main() {
  ios::sync_with_stdio(false);
  cin.tie(nullptr);
  int n, m;
  cin >> n >> m;
  vector<vector<pair<int, int>>> next(n);
  for (int i = 0; i < m; i++) {
    int u, v, weight;
    cin >> u >> v >> weight;
    next[u].push_back({v, weight});
  }
  vector<long long> distance(n, LLONG_MAX);
  priority_queue<pair<long long, int>, vector<pair<long long, int>>, greater<>> heap;
  heap.push({distance[0] = 0, 0});
  long long total = 0;
  while (!heap.empty()) {
    auto [d, u] = heap.top();
    heap.pop();
    if (d > distance[u]) continue;
    total += d;
    for (auto [v, weight] : next[u]) {
      if (d + weight < distance[v]) heap.push({distance[v] = d + weight, v});
    }
  }
  cout << total << "\n";
}
`

/** 5n random edges on n vertices. */
export function randomGraph(n: number): string {
  let state = 1
  const below = (bound: number): number => (state = (state * 48271) % 2147483647) % bound
  const edges = Array.from({ length: 5 * n }, () => `${below(n)} ${below(n)} ${below(1000)}\n`)
  return `${n} ${edges.length}\n${edges.join('')}`
}

const doublingMacros = Array.from({ length: 60 }, (_, i) => `#define A${i + 1} A${i} A${i}\n`).join('')

/** Each would take longer than anyone lives. */
export const ENDLESS_SOURCES = {
  templates: `template <class T, int N> struct Twice { Twice<T *, N - 1> left; Twice<T[1], N - 1> right; };
template <class T> struct Twice<T, 0> {};
Twice<int, 60> all;
int main() {}
`,
  macros: `#define A0 ;\n${doublingMacros}int main() { A60 }\n`,
}

#include <bits/stdc++.h>
using namespace std;

int main() {
  ios::sync_with_stdio(false);
  int n;
  cin >> n;
  set<int> seen;
  for (int ticket; n-- && cin >> ticket;) {
    if (!seen.insert(ticket).second) {
      cout << ticket << '\n';
      return 0;
    }
  }
  cout << "none\n";
}

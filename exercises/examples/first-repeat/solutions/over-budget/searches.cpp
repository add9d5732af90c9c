// Searches the earlier tickets. fails: kit.secretFailed
#include <bits/stdc++.h>
using namespace std;

int main() {
  ios::sync_with_stdio(false);
  int n;
  cin >> n;
  vector<int> seen;
  for (int ticket; n-- && cin >> ticket;) {
    if (find(seen.begin(), seen.end(), ticket) != seen.end()) {
      cout << ticket << '\n';
      return 0;
    }
    seen.push_back(ticket);
  }
  cout << "none\n";
}

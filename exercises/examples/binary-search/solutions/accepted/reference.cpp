int64_t search(SortedList& list) {
  int64_t low = 0, high = list.length();
  while (low < high) {
    int64_t middle = low + (high - low) / 2;
    if (list.compare(middle) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

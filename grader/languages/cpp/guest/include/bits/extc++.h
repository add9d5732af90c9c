#include <bits/stdc++.h>
#include <__pigeonhole/extensions.h>

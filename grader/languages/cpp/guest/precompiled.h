// The whole standard library, parsed once. Its functions have no lines of their own, so that where one is inlined, its
// code takes the line of the submission's call.
#pragma clang attribute push(__attribute__((nodebug)), apply_to = hasType(functionType))

#include <bits/stdc++.h>

#include <__pigeonhole/big-int.h>
#include <__pigeonhole/calls.h>
#include <__pigeonhole/instances.h>
#include <__pigeonhole/layout.h>

#pragma clang attribute pop

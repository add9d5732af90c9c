// Templates that nearly every program uses. The runtime has their code, so no compilation makes it again.
#pragma once

#define PIGEONHOLE_INSTANCE extern template
#include <__pigeonhole/instances.inc>

#include <__pigeonhole/extensions.h>

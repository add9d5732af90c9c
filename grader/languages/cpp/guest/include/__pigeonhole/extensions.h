// Many a contest template includes GCC's extensions and never uses them. One that does is told that they are absent.
#pragma once

namespace __gnu_pbds {}
namespace __gnu_cxx {}

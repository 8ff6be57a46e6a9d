#include "options.h"
module fields
  include 'plain.inc'
contains
#define ELEMENT _RL
#include "total.inc"
#undef ELEMENT
#pragma push_macro("LEVELS")
#undef LEVELS
#define LEVELS (2 * __INCLUDE_LEVEL__)
#define ELEMENT integer
#define BODY "include/total.inc"
#include BODY
#pragma pop_macro("LEVELS")
#if LEVELS < 10
  ! After an apostrophe it's no /* comment
#elif defined TRACE
  subroutine trace; print *, LEVELS, __VERSION__; end
#endif
end module

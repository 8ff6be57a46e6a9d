/* The model's options. It's included by
   files of both forms. */
#ifndef OPTIONS_H
#define OPTIONS_H
#ifndef LEVELS
# define LEVELS 4
#endif
#ifdef SINGLE
# define _RL real*4
# define _d E
#else
# define _RL real*8
# define _d D
#endif
#define TYPED(name, suffix) name/**/_/**/suffix
#define CHECK(test) if (.not.(test)) \
call fail("test", __LINE__)
#include "options.h"
#endif

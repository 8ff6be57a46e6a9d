#include <options.h>
C     It's one step of LEVELS levels.
      SUBROUTINE STEP(T,
#if LEVELS > 10 && !defined(SINGLE)
     &  DEEP,
#endif
     &  DT)
      _RL T(LEVELS), DT /* the step, in seconds */
      DT = 1.5 _d 3 * \
 2
      K =
#ifdef TRACE
     &20
#else
     &10
#endif
      CHECK(DT.GT.0)
      PRINT *, 'LEVELS stays in a string, as does /* this */', __FILE_NAME__
   10 FORMAT (1X, 'A' 'B', 3HA B)
      END

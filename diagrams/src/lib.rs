//! Pascal, Fortran and textbook scanners, hand-written and generated.

! Points in the plane, with an operator of their own.
module shapes
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none
  private
  public :: dp, point, operator(.to.)

  type :: point
    real(kind=dp) :: x = 0.0_dp, y = 0.0_dp
  end type point

  interface operator(.to.)
    module procedure distance
  end interface

contains

  elemental real(dp) function distance(a, b) result(length)
    type(point), intent(in) :: a, b
    length = hypot(a%x - b%x, &  ! a comment may follow the mark
                   a%y - b%y)
  end function distance
end module shapes

program perimeter
  use shapes
  implicit none
  integer, parameter :: mask = int(z'0F')
  type(point), allocatable :: corners(:)
  real(dp) :: end; integer :: if  ! no word is reserved

  corners = [point :: point(0, 0), point(3, 0), point(3, 4)]
  end = 0
  !$omp parallel do reduction(+:end)
  sides: do if = 1, size(corners)
    end = end + (corners(if) .to. corners(mod(if, 3) + 1))
  end do sides
  if (end > 0) write (unit=*, fmt=10) 'The peri&
      &meter is', end, iand(size((/ 1, 2, 3 /)), mask)
10 format (a, 1x, f0.2, ' over ', i0, ' sides')
end program perimeter

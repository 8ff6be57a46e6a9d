function TYPED(total, SUFFIX)(values)
  ELEMENT, intent(in) :: values(LEVELS)
  CHECK(size(values) >
        0)
end function

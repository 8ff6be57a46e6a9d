integer :: LEVELS ! not preprocessed

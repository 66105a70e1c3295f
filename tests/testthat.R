library(testthat)
library(nearunit)

test_check("nearunit")

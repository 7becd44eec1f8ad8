# Arbitrary numbers
n <- 3
u <- c(0.3, 1.7, 2.5)
w <- c(2, -1, 0.5)
set <- c(3, 1, 2, 3)
m <- structure(c(1, 4, 2, 5, 3, 6.5), .Dim = c(2L, 3L))
S <- structure(c(2, 0.5, 0.5, 1), .Dim = c(2L, 2L))
cube <- structure(c(111, 211, 121, 221, 131, 231, 112, 212, 122, 222, 132, 232), .Dim = c(2L, 3L, 2L))
gaps <- c(1, NA, 3)
counts <- c(2, 0, 5)
x <- 0.4

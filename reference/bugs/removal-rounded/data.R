# Synthetic data, from ../simulate.R
sites <- 6
y <- structure(c(130, 22, 23, 32, 33, 23, 66, 19, 23, 26, 6, 16, 40, 3, 6, 5, 7, 10), .Dim = c(6L, 3L))
removed <- structure(c(0, 0, 0, 0, 0, 0, 130, 22, 23, 32, 33, 23, 196, 41, 46, 58, 39, 39, 236, 44, 52, 63,
  46, 49), .Dim = c(6L, 4L))

# Synthetic data, from ../simulate.R
sites <- 6
y <- structure(c(130, 22, 23, 32, 33, 23, 66, 19, 23, 26, 6, 16, 40, 3, 6, 5, 7, 10), .Dim = c(6L, 3L))

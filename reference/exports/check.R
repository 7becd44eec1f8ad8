# Reads the synthetic exports in this folder with the readers they are meant for, and stops at any warning or wrong
# value. FormatsTest holds the writers to these files. After a change of layout, write them again with the main method
# of the test class dev.shoal.chains.export.Samples, and run this here, in a UTF-8 locale: Rscript check.R
# Passed with R 4.5.3, rstan 2.32.7, posterior 1.6.1 and coda 0.19-4.
options(warn = 2)
variables <- c("k", sprintf("n[%d,%d]", rep(1984:1985, each = 3), 0:2), "log.alpha", "log_alpha", "R[9]", "N[2,3]",
               "N[3,1]", 'q[trawl, "west"]', "q[Sør #1's]", "q[two\nlines]", "q[two lines]", "=1+1", "NA", "odd__",
               "lp__")
guarded <- sub("^=", "'=", variables)
# [iteration, chain, variable]
truth <- outer(outer(c(1, 5, 9), 1e4 * 1:2, "+"), 1e6 * seq_along(variables), "+") + 1 / 3
same <- function(x, y) stopifnot(length(x) == length(y), all(c(x) == c(y)))
names_in <- function(file) read.csv(file, na.strings = character())

csv <- posterior::as_draws_array(posterior::as_draws_df(read.csv("draws.csv", check.names = FALSE)))
same(posterior::variables(csv), guarded)
same(unclass(csv), truth)

json <- jsonlite::fromJSON("draws.json")
same(json$variables, variables)
same(aperm(json$draws, c(2, 1, 3)), truth)

con <- file("draws.psv", "rb")
width <- readBin(con, "integer", endian = "little")
same(matrix(readBin(con, "double", 1000, endian = "little"), ncol = width, byrow = TRUE), truth)
close(con)
same(names_in("draws.psv.variables.txt")$variable, guarded)

coda <- coda::read.openbugs("coda/", quiet = TRUE)
map <- names_in("coda/variables.txt")
same(coda::varnames(coda), map$name)
same(map$variable, guarded)
same(coda::mcpar(coda[[2]]), c(403, 427, 12))
for (chain in 1:2) same(coda[[chain]], truth[, chain, ])

for (folder in c("nuts", "metropolis")) {
  fit <- rstan::read_stan_csv(Sys.glob(file.path(folder, "*.csv")))
  map <- names_in(file.path(folder, "variables.txt"))
  draws <- as.array(fit)
  dotted <- gsub("]", "", gsub("[[,]", ".", dimnames(draws)[[3]]))
  same(draws, truth[, , match(map$variable[match(dotted, map$name)], guarded)])
  stopifnot(dim(draws)[3] == length(variables), fit@sim$thin == 12)
  n <- rstan::extract(fit, "n")$n
  same(dim(n), c(6, 2, 3))
  for (year in 1:2) for (age in 1:3) {
    same(sort(n[, year, age]), truth[, , variables == sprintf("n[%d,%d]", 1983 + year, age - 1)])
  }
}
cat("All readers agree.\n")

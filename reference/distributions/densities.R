# Log densities at fixed points, whole and truncated, from R's own functions and from JAGS's deviance.
# Run it in this folder: Rscript densities.R
suppressMessages(library(rjags))
load.module("dic", quiet = TRUE)

# Each is R's name for a distribution, and R's arguments for JAGS's.
in_r <- list(
  dnorm = function(mu, tau) list("norm", mu, 1 / sqrt(tau)),
  dlnorm = function(mu, tau) list("lnorm", mu, 1 / sqrt(tau)),
  dt = function(mu, tau, df) list("scaled", mu, sqrt(tau), df),
  dlogis = function(mu, tau) list("logis", mu, 1 / tau),
  ddexp = function(mu, tau) list("laplace", mu, tau),
  dchisqr = function(df) list("chisq", df),
  dunif = function(a, b) list("unif", a, b),
  dgamma = function(shape, rate) list("gamma", shape, rate),
  dexp = function(rate) list("exp", rate),
  dweib = function(shape, rate) list("weibull", shape, rate^(-1 / shape)),
  dbeta = function(a, b) list("beta", a, b),
  dbern = function(p) list("binom", 1, p),
  dbin = function(p, n) list("binom", n, p),
  dpois = function(lambda) list("pois", lambda),
  dnegbin = function(p, r) list("nbinom", r, p),
  dcat = function(p) list("class", p / sum(p))
)
dscaled <- function(x, mu, root, df, log) dt((x - mu) * root, df, log = TRUE) + base::log(root)
pscaled <- function(x, mu, root, df, ...) pt((x - mu) * root, df, ...)
dlaplace <- function(x, mu, tau, log) dexp(abs(x - mu), tau, log = TRUE) - base::log(2)
plaplace <- function(x, mu, tau, lower.tail, log.p) {
  nearer <- pexp(abs(x - mu), tau, lower.tail = FALSE, log.p = TRUE) - log(2)
  if ((x < mu) == lower.tail) nearer else log1p(-exp(nearer))
}
dclass <- function(x, p, log) base::log(p[x])
pclass <- function(x, p, lower.tail, log.p) log(sum(p[(seq_along(p) <= x) == lower.tail]))
discrete <- c("dbern", "dbin", "dpois", "dnegbin", "dcat")

log_det <- function(m) as.numeric(determinant(m)$modulus)
multivariate <- list(
  dmulti = function(x, p, n) dmultinom(x, n, p, log = TRUE),
  ddirch = function(x, a) lgamma(sum(a)) + sum(((a - 1) * log(x) - lgamma(a))[a > 0]),
  dmnorm = function(x, mu, omega) (log_det(omega / (2 * pi)) - sum((x - mu) * omega %*% (x - mu))) / 2,
  dmnorm.vcov = function(x, mu, sigma) multivariate$dmnorm(x, mu, solve(sigma)),
  dwish = function(x, r, k) {
    p <- nrow(x)
    (k * log_det(r / 2) + (k - p - 1) * log_det(x) - sum(r * x)) / 2 -
      p * (p - 1) / 4 * log(pi) - sum(lgamma((k + 1 - 1:p) / 2))
  }
)

by_r <- function(name, args, x, lower, upper) {
  if (name %in% names(multivariate)) return(do.call(multivariate[[name]], c(list(x), args)))
  form <- do.call(in_r[[name]], args)
  call <- function(prefix, at, ...) do.call(paste0(prefix, form[[1]]), c(list(at), form[-1], list(...)))
  ends <- c(lower - (name %in% discrete), upper)
  below <- sapply(ends, function(at) call("p", at, lower.tail = TRUE, log.p = TRUE))
  above <- sapply(ends, function(at) call("p", at, lower.tail = FALSE, log.p = TRUE))
  tails <- if (below[1] < above[2]) rev(below) else if (above[2] < below[1]) above else c(0, log(2) + below[1])
  call("d", x, log = TRUE) - tails[1] - log(-expm1(tails[2] - tails[1]))
}

# NA where JAGS refuses the point.
by_jags <- function(name, args, x, lower, upper) {
  names(args) <- paste0("a", seq_along(args))
  bounds <- Filter(is.finite, list(lower = lower, upper = upper))
  ends <- ifelse(is.finite(c(lower, upper)), c("lower", "upper"), "")
  cut <- if (length(bounds)) sprintf("T(%s, %s)", ends[1], ends[2])
  text <- paste0("model { x ~ ", name, "(", paste(names(args), collapse = ","), ") ", cut, "\n z ~ dnorm(0, 1) }")
  tryCatch({
    model <- jags.model(textConnection(text), c(args, bounds, list(x = x)), quiet = TRUE)
    value <- -jags.samples(model, "deviance", 1, progress.bar = "none")$deviance[1] / 2
    if (is.finite(value)) value else NA
  }, error = function(e) NA)
}

rows <- list()
point <- function(name, args, x, lower = -Inf, upper = Inf) {
  args <- as.list(args)
  cells <- function(v) paste(sprintf("%.15g", v), collapse = " ")
  r <- by_r(name, args, x, lower, upper)
  # Between two bounds so far out that both tails underflow, JAGS ignores the farther bound.
  lost <- is.finite(lower + upper) && r - by_r(name, args, x, -Inf, Inf) > 700
  rows[[length(rows) + 1]] <<- data.frame(
    name, arguments = paste(sapply(args, cells), collapse = ";"), x = cells(x), lower = cells(lower),
    upper = cells(upper), r = cells(r), jags = cells(if (lost) NA else by_jags(name, args, x, lower, upper)))
}
# A point, whole and under each of the three kinds of truncation.
points <- function(name, args, x, lower, upper) {
  point(name, args, x)
  point(name, args, x, lower)
  point(name, args, x, upper = upper)
  point(name, args, x, lower, upper)
}

points("dnorm", c(1.5, 0.25), 0.3, -1, 4)
points("dnorm", c(0, 1), 0.5, 0, 1e10)
points("dnorm", c(0, 1e-6), 2, 1, 3)
points("dnorm", c(0, 1), 9.1, 9, 9.5)
points("dnorm", c(2, 100), -6.01, -6.02, -6)
points("dlnorm", c(-0.2, 16), 0.7, 0.01, 1)
points("dlnorm", c(3, 400), 1.001, 1, 1.002)
points("dt", c(0, 4, 1), 0.8, 0, 30)
points("dt", c(1, 0.5, 3.5), -2, -4, 1.5)
points("dt", c(0, 1, 0.3), 2e6, 1e6, 1e9)
points("dt", c(0, 1, 200), 41, 40, 45)
points("dt", c(0.5, 2, 1e6), 1.2, 0.4, 2)
points("dlogis", c(1, 0.5), -2, -4, 1.5)
points("dlogis", c(0, 3), 12.1, 12, 13)
points("ddexp", c(1, 0.5), -2, -4, 1.5)
points("ddexp", c(0, 3), 0.4, 0.1, 9)
points("dchisqr", 3.5, 2, 1, 8)
points("dunif", c(-2, 5), 1, 0, 4)
points("dgamma", c(0.001, 0.001), 2.5, 0.01, 5000)
points("dgamma", c(0.4, 2), 1e-30, 1e-40, 1e-20)
points("dgamma", c(3, 0.5), 4, 1, 12)
points("dgamma", c(4, 0.01), 90010, 90000, 90100)
points("dgamma", c(2500, 50), 50.2, 49, 51)
points("dgamma", c(300, 1), 10.5, 10, 11)
points("dexp", 0.3, 2, 0.5, 6)
points("dexp", 2, 501, 500, 502)
points("dweib", c(1.7, 0.2), 2, 0.5, 6)
points("dweib", c(0.5, 3), 1e-50, 1e-60, 1e-40)
points("dweib", c(6, 1), 4.0001, 4, 1e60)
points("dbeta", c(0.5, 0.3), 0.9, 0.2, 0.999)
points("dbeta", c(18, 2), 0.02, 0.01, 0.03)
points("dbeta", c(3, 400), 0.7, 0.69, 0.8)
points("dbeta", c(2000, 3000), 0.4, 0.39, 0.405)
point("dbern", 0.3, 0)
point("dbern", 0.3, 1)
points("dbin", c(0.3, 20), 7, 3, 9)
points("dbin", c(0.01, 500), 301, 300, 310)
points("dbin", c(0.4, 1e6), 400100, 399000, 400500)
points("dbin", c(0.6, 5), 5, 5, 5)
points("dpois", 3.2, 2, 1, 6)
points("dpois", 1e-9, 1, 1, 3)
points("dpois", 2000, 10, 5, 12)
points("dpois", 1e6, 1000500, 999000, 1002000)
points("dnegbin", c(0.3, 2.5), 4, 1, 15)
points("dnegbin", c(0.9, 0.2), 401, 400, 405)
points("dnegbin", c(0.2, 40), 0, 0, 3)
points("dcat", list(c(2, 1, 4, 3)), 3, 2, 3)

# The edges of supports and of parameters' ranges.
for (x in 0:1) for (p in 0:1) point("dbern", p, x)
for (x in c(0, 2, 6)) for (p in 0:1) point("dbin", c(p, 6), x)
point("dbin", c(0.4, 0), 0)
point("dbin", c(0.4, 3), 4)
for (x in 0:1) {
  point("dpois", 0, x)
  point("dnegbin", c(1, 2.5), x)
  point("dnegbin", c(0.5, 0), x)
  point("dbeta", c(1, 1), x)
}
for (x in c(-1, 0)) {
  point("dexp", 2, x)
  point("dgamma", c(1, 2), x)
  point("dgamma", c(3, 2), x)
  point("dweib", c(2, 2), x)
  point("dlnorm", c(0, 1), x)
}
for (x in c(-2.1, -2, 5, 5.1)) point("dunif", c(-2, 5), x)
point("dt", c(0, 1, 1e15), 1.5)

a <- matrix(c(2, 0.5, -0.3, 0.5, 1, 0.2, -0.3, 0.2, 3), 3)
b <- matrix(c(1, -0.4, 0.1, -0.4, 2.5, 0.6, 0.1, 0.6, 0.8), 3)
point("dmulti", list(c(2, 1, 5), 12), c(3, 0, 9))
point("dmulti", list(c(0.5, 0, 0.5), 4), c(1, 0, 3))
point("dmulti", list(c(0.5, 0, 0.5), 4), c(1, 1, 2))
point("dmulti", list(c(0.2, 0.8), 0), c(0, 0))
point("ddirch", list(c(0.4, 2, 7)), c(0.125, 0.25, 0.625))
point("ddirch", list(c(3, 0, 2)), c(0.25, 0, 0.75))
point("dmnorm", list(c(1, -1, 0.5), a), c(0.2, 0.4, -1))
point("dmnorm", list(2, matrix(4)), 1.2)
point("dmnorm.vcov", list(c(1, -1, 0.5), a), c(0.2, 0.4, -1))
point("dwish", list(a, 4.5), b)
point("dwish", list(a[1:2, 1:2], 2), b[1:2, 1:2])

write.csv(do.call(rbind, rows), "densities.csv", row.names = FALSE, quote = FALSE)

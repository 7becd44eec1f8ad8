# Writes loo.json: PSIS-LOO by the R package loo, for two models of the same synthetic data.
# Run it from this folder: Rscript loo.R
set.seed(11)
y <- round(c(rnorm(11), 6.5), 3)
n <- length(y)
chains <- 4
each <- 250

# Serially correlated scores, so that the relative efficiency matters.
scores <- function() as.vector(replicate(chains, arima.sim(list(ar = 0.5), each, sd = sqrt(0.75))))

fit <- function(sigma) {
  sigma <- signif(sigma, 5)
  mu <- signif(mean(y) + sigma / sqrt(n) * scores(), 5)
  log_lik <- array(sapply(y, dnorm, mean = mu, sd = sigma, log = TRUE), c(each, chains, n))
  r_eff <- apply(exp(log_lik), 3, posterior::ess_mean) / (each * chains)
  list(mu = mu, sigma = sigma, loo = suppressWarnings(loo::loo(log_lik, r_eff = r_eff)))
}

fits <- list(
  free = fit(sqrt((n - 1) * var(y) / qchisq(pnorm(scores()), n - 1))),
  fixed = fit(rep(1, each * chains)))
ranks <- loo::loo_compare(lapply(fits, `[[`, "loo"))

models <- lapply(setNames(nm = names(fits)), function(name) {
  result <- fits[[name]]$loo
  list(
    mu = fits[[name]]$mu, sigma = fits[[name]]$sigma,
    elpd = result$estimates["elpd_loo", "Estimate"], elpd_se = result$estimates["elpd_loo", "SE"],
    p_loo = result$estimates["p_loo", "Estimate"], looic = result$estimates["looic", "Estimate"],
    pointwise = result$pointwise[, "elpd_loo"], pareto_k = result$diagnostics$pareto_k,
    elpd_diff = ranks[name, "elpd_diff"], diff_se = ranks[name, "se_diff"])
})
jsonlite::write_json(
  list(loo_version = as.character(packageVersion("loo")), chains = chains, y = y, models = models),
  "loo.json", auto_unbox = TRUE, digits = NA)

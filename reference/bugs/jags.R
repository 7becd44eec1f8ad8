# Fits models of this folder with JAGS, and writes each one's jags.csv. Run it here: Rscript jags.R [MODEL...]
suppressMessages({
  library(rjags)
  library(posterior)
})

fit <- function(iterations, monitor, inits = list()) list(iterations = iterations, monitor = monitor, inits = inits)
fits <- list(
  "catch-curve" = fit(30000, c("Z", "a50", "slope", "size", "level", "survey.level", "deviance.untruncated",
                               "next.count", "next.survey")),
  "growth-multivariate" = fit(40000, c("mu", "Omega", "rho", "t0", "sigma", "nu", "theta[1,1:2]", "new.lake")),
  "production-peer" = fit(60000, c("k", "r", "psi", "q", "sigma_process", "sigma_obs", "depletion[13]", "depletion[26]"),
                          list(k = 10000, r = 0.3, log_qk = log(c(20, 4000, 300)), log_depletion = rep(-0.5, 26))),
  "production-penalties" = fit(60000, c("K", "r", "psi", "sigma", "q", "MSY", "status", "overfished", "P[20]",
                                        "I[7,1]", "future[4]"), list(q = c(1e-3, 3e-4))),
  "production-truncated" = fit(40000, c("r", "k", "log.q", "sd.obs", "tau.proc", "P[1]", "P[16]", "MSY", "F",
                                        "r.prior", "next.index")),
  "removal-rounded" = fit(30000, c("p", "mu", "sigma", "lambda", "total"), list(lambda = rep(300, 6))),
  "ricker-hierarchical" = fit(25000, c("mu.alpha", "sd.alpha", "sigma", "top", "log.alpha", "Smsy", "spread",
                                       "new.river")),
  "salmon-state-space" = fit(25000, c("log.alpha", "beta", "phi", "sigma.R", "D", "pi", "R[9]", "U[5]", "S[9]",
                                      "escapement[9]", "p[8,2]", "next.p", "next.ages")),
  "tag-recovery" = fit(25000, c("b", "sd.week", "keep", "fate.p", "total", "recaptured[11]", "next.recaptures",
                                "next.fate"))
)

chosen <- commandArgs(trailingOnly = TRUE)
for (name in if (length(chosen)) chosen else names(fits)) {
  settings <- fits[[name]]
  inits <- lapply(1:4, function(chain) c(settings$inits, .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain))
  text <- if (name == "production-peer") "../surplus-production/surplus-production.jags" else file.path(name, "model.bug")
  model <- jags.model(text, read.jagsdata(file.path(name, "data.R")), inits,
                      n.chains = 4, n.adapt = 2000, quiet = TRUE)
  update(model, 2000, progress.bar = "none")
  draws <- coda.samples(model, settings$monitor, settings$iterations, thin = 5, progress.bar = "none")
  table <- as.data.frame(summarise_draws(as_draws_array(draws), mean, sd, ~ quantile2(.x, c(0.05, 0.5, 0.95)),
                                         mcse_mean, mcse_sd, ess_bulk, rhat))
  table[-1] <- lapply(table[-1], function(column) signif(as.numeric(column), 6))
  write.csv(table, file.path(name, "jags.csv"), row.names = FALSE)
  cat(name, "least ESS", min(table$ess_bulk), "greatest R-hat", max(table$rhat), "\n")
}

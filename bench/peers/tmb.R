# Times one gradient of aspm in TMB, under each of its two frameworks, and writes OUT/tmb.json. Usage: Rscript tmb.R OUT
suppressPackageStartupMessages(library(TMB))
out <- commandArgs(trailingOnly = TRUE)[1]
data <- jsonlite::fromJSON(file.path("bench", "peers", "aspm.data.json"))
data$key <- sapply(data$len_mid, function(mean) diff(c(0, pnorm(data$edge, mean, data$theta_fixed[9] * mean), 1)))
point <- list(theta = c(13000, 0.47, 0.2, 0.3, 4, 1), sigma_add = 0.1, rec_dev = 0.2 * sin(1:21))
labels <- c("k_sp", "h", "m", "r_sp", "sel_a50", "sel_delta", "sigma_add[cpue]", sprintf("rec_dev[%d]", 1985:2005))

measure <- function(framework) {
  name <- paste0("aspm_", framework)
  source <- file.path(out, paste0(name, ".cpp"))
  file.copy(file.path("bench", "peers", "aspm.cpp"), source, overwrite = TRUE)
  compile(source, flags = "-O3", framework = framework, safebounds = FALSE, safeunload = FALSE)
  dyn.load(dynlib(file.path(out, name)))
  objective <- MakeADFun(data, point, DLL = name, silent = TRUE)
  # Below obj$gr, whose book-keeping in R would count against TMB.
  gradient <- function() TMB:::EvalADFunObject(objective$env$ADFun, objective$par, order = 1)
  calls <- 20000
  seconds <- replicate(5, system.time(for (i in seq_len(calls)) gradient())[["elapsed"]])
  list(framework = framework, microseconds = 1e6 * min(seconds) / calls, gradient = as.numeric(gradient()))
}

jsonlite::write_json(
  list(version = as.character(packageVersion("TMB")), point = as.list(setNames(unlist(point), labels)),
       frameworks = lapply(c("CppAD", "TMBad"), measure)),
  file.path(out, "tmb.json"), auto_unbox = TRUE, digits = NA)

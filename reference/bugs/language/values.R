# Writes the value that JAGS gives to each node of model.bug. Run it here: Rscript values.R
suppressMessages(library(rjags))
model <- jags.model("model.bug", read.jagsdata("data.R"), quiet = TRUE)
nodes <- setdiff(variable.names(model), c(names(read.jagsdata("data.R")), "log.u", "doubled", "rows"))
values <- coda.samples(model, nodes, 1, progress.bar = "none")[[1]][1, ]
writeLines(sprintf("%s %.15g", names(values), values), "jags.txt")

# Recomputes the statistical tables in R, from the CSV export of the runs.
#
#   Rscript checks/interop/witness.R OUT

read <- function(name) {
  path <- file.path(commandArgs(trailingOnly = TRUE)[1], "export", "csv", paste0(name, ".csv"))
  rows <- read.csv(path, check.names = FALSE, encoding = "UTF-8")
  split(rows, paste(rows$experiment, rows$class, rows$variant, rows$`repeat`))
}

compared <- 0
agree <- function(what, ours, theirs, floor = 0) {
  ours <- as.numeric(as.matrix(ours))
  theirs <- as.numeric(as.matrix(theirs))
  same <- length(ours) > 0 && identical(is.na(ours), is.na(theirs)) &&
    all(abs(ours - theirs) <= 1e-9 * abs(theirs) + floor, na.rm = TRUE)
  if (!same) stop(what, ": dtalab has\n", toString(ours), "\nbut R has\n", toString(theirs), call. = FALSE)
  compared <<- compared + sum(!is.na(ours))
}

# Copies of one run count once.
observed <- function(a, b) if (sd(c(a, a)) + sd(c(b, b)) < 1e-9) list(a[1], b[1]) else list(a, b)

# The exact p-value with ties, from the distribution of the sum of the doubled ranks.
exact_p <- function(a, b) {
  d <- signif((a - b)[a != b], 10)
  ranks <- 2 * rank(abs(d))
  chance <- 1
  for (r in ranks) chance <- (c(chance, rep(0, r)) + c(rep(0, r), chance)) / 2
  min(1, 2 * sum(chance[1:(1 + min(sum(ranks[d > 0]), sum(ranks[d < 0])))]))
}

ours <- sapply(c("runs", "summary", "wilcoxon", "friedman", "anova"), read, simplify = FALSE)
models <- list(
  blocked = log(makespan - 420) ~ factor(instance) + tur * cfv * doc * imb,
  log = log(makespan - 420) ~ tur * cfv * doc * imb,
  raw = makespan ~ tur * cfv * doc * imb
)

for (group in names(ours$runs)) {
  runs <- ours$runs[[group]]
  cost <- if (runs$objective[1] == "makespan") runs$exact_makespan else runs$weighted_tardiness
  y <- split(cost, runs$algorithm)

  rows <- subset(ours$summary[[group]], measure == objective)
  agree(paste(group, "summary"), rows[c("min", "q1", "median", "mean", "q3", "max")], t(sapply(y[rows$algorithm], summary)))
  if (length(y) == 1) next

  rows <- ours$wilcoxon[[group]]
  tests <- mapply(function(a, b) {
    pair <- observed(a, b)
    d <- signif(pair[[1]] - pair[[2]], 10)
    if (all(d == 0)) return(c(0, 1)) # R has NaN
    # Later versions of R are exact with ties too.
    exact <- length(d) < 50 && all(d != 0) && !anyDuplicated(abs(d))
    unlist(wilcox.test(d, exact = exact)[c("statistic", "p.value")])
  }, y[rows$a], y[rows$b])
  agree(paste(group, "wilcoxon"), rows[c("statistic", "p_value", "p_holm")], cbind(t(tests), p.adjust(tests[2, ], "holm")))
  if (length(y[[1]]) == 1) next

  copies <- mapply(function(a, b) length(observed(a, b)[[1]]) == 1, y[rows$a], y[rows$b])
  p <- mapply(function(a, b, p) if (sum(a != b) < 50) exact_p(a, b) else p, y[rows$a], y[rows$b], tests[2, ])
  verdict <- rep(NA, nrow(rows))
  verdict[!copies] <- p.adjust(p[!copies], "holm")
  agree(paste(group, "p_verdict"), rows$p_verdict, verdict)
  if (any(copies)) {
    stopifnot(is.null(ours$friedman[[group]]))
    next
  }

  test <- friedman.test(do.call(cbind, y))
  agree(paste(group, "friedman"), ours$friedman[[group]][c("statistic", "p_value")], c(test$statistic, test$p.value))
  if (length(y) < 16) next

  for (name in names(models)) {
    rows <- subset(ours$anova[[group]], model == name)
    table <- anova(lm(models[[name]], runs))
    agree(paste(group, name), rows[c("df", "sum_sq", "mean_sq", "f")], table[1:4], floor = 1e-9)
    agree(paste(group, name, "p"), rows$p_value, table[[5]])
  }
}
cat(compared, "numbers agree with", R.version.string, "\n")

# Redoes the paper's Tables 5, 6 and 7 from dtalab's runs table.
#
#   dtalab export --format csv runs   # not needed if R has the arrow package
#   Rscript analysis.R [OUT]          # OUT is dtalab's output folder, out by default

out <- c(commandArgs(trailingOnly = TRUE), "out")[1]
csv <- file.path(out, "export", "csv", "runs.csv")
runs <- if (file.exists(csv)) {
  read.csv(csv, check.names = FALSE)
} else if (requireNamespace("arrow", quietly = TRUE)) {
  as.data.frame(arrow::read_parquet(file.path(out, "datasets", "runs.parquet")))
} else {
  stop(csv, " not found; run `dtalab export --format csv runs`, or install the arrow package", call. = FALSE)
}
runs <- subset(runs, class == "hom" & variant == "default" & `repeat` == 1)

# One vector for each algorithm. Rows are sorted by instance, so the vectors are paired.
makespans <- with(subset(runs, experiment == "comparison"), split(makespan, algorithm))

cat("Table 5: makespan\n")
print(round(t(sapply(makespans, summary)), 1))

cat("\nTable 6: Wilcoxon's signed-rank test\n")
pairs <- combn(names(makespans), 2)
p <- apply(pairs, 2, function(ab) wilcox.test(makespans[[ab[1]]], makespans[[ab[2]]], paired = TRUE)$p.value)
print(data.frame(a = pairs[1, ], b = pairs[2, ], p), row.names = FALSE)

cat("\nTable 7: ANOVA of ln(makespan - 420)\n")
model <- lm(log(makespan - 420) ~ tur * cfv * doc * imb, subset(runs, experiment == "rules"))
print(format(as.data.frame(anova(model)), digits = 6))

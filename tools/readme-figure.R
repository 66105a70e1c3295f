# Draws the README's figure with the installed package. From the root of a clone:
#   Rscript tools/readme-figure.R

library(nearunit)
us <- read_series(system.file("extdata", "us-monthly.csv", package = "nearunit"))
png("man/figures/saving-rate.png", width = 960, height = 340, res = 96)
plot(unit_root(us[c("date", "saving_rate")]), main = "", ylab = "US saving rate, %")
invisible(dev.off())

results <- list(
  autoreg_fit(LakeHuron), fou_fit(LakeHuron, 0.7), autoreg_test(Nile, lags = 1), locstat_test(Nile)
)

# The arguments of the graphics calls that `code` makes.
drawn <- function(code) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  force(code)
  lapply(grDevices::recordPlot()[[1L]], function(entry) as.list(entry[[2L]])[-1L])
}

test_that("plots obey the usual graphical arguments", {
  for (result in results) {
    calls <- drawn(plot(result,
      xlab = "Year", ylab = "Feet", main = "Lake", ylim = c(-7, 700), col = "tan", type = "l",
      lwd = 2
    ))
    words <- rapply(calls, identity, "character", how = "unlist")
    expect_identical(as.vector(table(words)[c("Year", "Feet", "Lake")]), c(1L, 1L, 1L))
    expect_true("tan" %in% words)
    expect_true(700 %in% rapply(calls, identity, "numeric", how = "unlist"))
  }
})

test_that("a plot takes the next cell of a layout, and leaves par() as it was", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  coordinates <- c("usr", "cxy", "xaxp", "yaxp")
  arrangements <- expression(par(mfrow = c(2, 2)), layout(rbind(1:2, 3), widths = 2:3))
  for (result in results) {
    for (arrange in arrangements) {
      after <- lapply(list(1, result), function(second) {
        eval(arrange)
        par(cex = 1.4, mar = c(3, 3, 1, 1))
        plot(1)
        plot(second)
        settings <- par()
        plot(1)
        list(settings[setdiff(names(settings), coordinates)], par("fig", "plt"))
      })
      expect_equal(after[[2L]], after[[1L]])
    }
  }
})

test_that("the time axis shows the series' own clock", {
  bars <- as.POSIXct("2024-03-04 09:30", tz = "America/New_York") + 0:77 * 300
  fit <- autoreg_fit(data.frame(bars, LakeHuron[1:78]))
  expect_true("12:00" %in% rapply(drawn(plot(fit)), identity, "character", how = "unlist"))
})

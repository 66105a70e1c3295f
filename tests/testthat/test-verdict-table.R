walks <- function(names, size = 60L) {
  values <- with_seed(1L, replicate(length(names), cumsum(rnorm(size)), simplify = FALSE))
  list2DF(stats::setNames(values, names))
}

test_that("each cell is the test of that series or of its differences", {
  data <- walks(c("a", "b"))
  table <- unit_root_table(data, c("ADF", "DF-GLS", "pp", "kpss"), 0:2, "trend")
  expect_identical(names(table)[1:6], c(
    "series", "differences", "test", "statistic", "p.value", "p.conventional"
  ))
  expect_identical(table$series, rep(c("a", "b"), each = 12L))
  for (order in 0:2) {
    x <- if (order == 0) data$b else diff(data$b, differences = order)
    tag <- if (order == 0) "trend" else "constant"
    tests <- list(
      autoreg_test(x, tag, "capped", "t"), autoreg_test(x, tag, "capped", "t", "gls"),
      pp_test(x, tag), kpss_test(x, tag)
    )
    rows <- table[table$series == "b" & table$differences == order, ]
    expect_equal(rows$statistic, vapply(tests, function(test) test$statistic[[1L]], 0))
    expect_equal(rows$p.value, vapply(tests, `[[`, 0, "p.value"))
  }
  printed <- capture.output(print(table))
  expect_lte(max(nchar(printed)), 80L)
  expect_match(paste(printed, collapse = " "), "Second differences.*opposite.*constant alone")
})

test_that("one series and a panel are read, and arguments reach the tests", {
  one <- unit_root_table(Nile, differences = 0, deterministic = "none", lags = 2, bandwidth = 3)
  expect_identical(one$series, rep("Nile", 3L))
  expect_equal(one$lags, c(2, 3, 3))
  expect_output(print(one), "KPSS: with a constant")
  data <- walks(c("a", "b"))
  panel <- data.frame(unit = rep(c("a", "b"), each = 60L), t = 1:60, y = unlist(data))
  table <- unit_root_table(panel, "kpss", time = "t", by = "unit")
  expect_equal(table$statistic, unit_root_table(data, "kpss")$statistic)
  expect_identical(as.character(table$unit), c("a", "a", "b", "b"))
  expect_error(unit_root_table(Nile, lag = 2), "full name")
  expect_error(unit_root_table(Nile, "hegy"), "`tests` must be one of")
  expect_error(unit_root_table(Nile, differences = 3), "0, 1 and 2")
  expect_error(unit_root_table(Nile, bandwidth = -1), "`bandwidth`")
})

test_that("a series or a test that fails is named, and the rest go on", {
  data <- list(good = walks("a")$a, flat = rep(1, 60L), square = (1:60)^2 / 7)
  table <- unit_root_table(data, "kpss")
  expect_identical(is.na(table$p.value), c(FALSE, FALSE, TRUE, TRUE, FALSE, TRUE))
  expect_identical(is.na(table$problem), !is.na(table$p.value))
  expect_output(print(table), "Not analysed \\(flat\\).*Not analysed \\(square KPSS diff")
  expect_output(print(unit_root_table(data[c(2L, 2L)])), "Not analysed")
})

test_that("stars follow the p-value, and a mark shows where the tables differ", {
  table <- unit_root_table(walks(letters[1:5]), "kpss", 0)
  table$statistic <- 1:5
  table$p.value <- c(0.01, 0.05, 0.1, 0.11, 0.5)
  table$p.conventional <- c(0.04, 0.06, NA, 0.01, 0.5)
  expect_identical(format(table)[[2L]], c("1.00***", "2.00**!", "3.00*", "4.00!", "5.00"))
  expect_output(print(table), "other side of 5%")
  expect_false(any(grepl("!", capture.output(print(table[1L, ])))))
})

test_that("a table can be subset, tidied and drawn", {
  table <- unit_root_table(walks(c("a", "b")), lags = 0)
  expect_named(format(table[table$test == "pp", ]), c("Series", "PP level", "PP diff."))
  expect_output(print(table[c("series", "p.value")]), "series +p.value")
  expect_output(print(rbind(table, table)), "statistic")
  expect_identical(tidy.nearunit_table(table)$term, table$series)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(table), table)
})

test_that("names stay text in Markdown, HTML and LaTeX", {
  skip_if_not_installed("knitr")
  names <- c("a_b%", "<b>x</b>", "a|b", "*x*", "$y$", "_z_", "[a](b)", "`c`", "a--b", "\\&lt;")
  table <- unit_root_table(walks(names), "kpss")
  plain <- format(table, markdown = FALSE)
  expect_identical(plain$Series, names)
  expect_match(knitr::kable(plain, "html"), "&lt;b&gt;x&lt;/b&gt;", fixed = TRUE)
  expect_match(knitr::kable(plain, "latex"), "a\\_b\\%", fixed = TRUE)
  skip_on_cran()
  skip_if(!nzchar(Sys.which("pandoc")))
  text <- system2(
    "pandoc", c("-t", "plain", "--columns=200"), input = knitr::kable(format(table), "pipe"),
    stdout = TRUE
  )
  expect_identical(utils::tail(strsplit(trimws(text[nzchar(text)]), " +"), 10L), lapply(
    seq_along(names), function(k) unlist(plain[k, ], use.names = FALSE)
  ))
})

test_that("seasons can be taken out first", {
  expect_output(print(unit_root_table(log(AirPassengers), replicates = 99)), "`seasons = TRUE`")
  table <- unit_root_table(log(AirPassengers), c("adf", "pp"), seasons = TRUE)
  expect_identical(table$p.value <= 0.05, c(FALSE, FALSE, TRUE, TRUE))
})

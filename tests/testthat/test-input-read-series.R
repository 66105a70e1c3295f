level <- c(LakeHuron)
years <- 1875:1972 + 0
clean <- data.frame(year = years, level = level)
rows <- function(sep = ",", values = level, times = years) paste(times, values, sep = sep)
commas <- sub(".", ",", level, fixed = TRUE)

read_lines <- function(lines, ..., to = "UTF-8", eol = "\n") {
  file <- tempfile(fileext = ".csv")
  on.exit(unlink(file))
  writeBin(iconv(paste0(lines, eol, collapse = ""), "UTF-8", to, toRaw = TRUE)[[1L]], file)
  suppressMessages(read_series(file, ...))
}

test_that("separators are found", {
  for (sep in c(",", ";", "\t", "|", "  ")) {
    expect_equal(read_lines(c(paste0("year", sep, "level"), rows(sep))), clean)
  }
  expect_equal(read_lines(c("year;level", rows(";", commas))), clean)
  expect_equal(read_lines(c("sep=;", "year;level", rows(";", commas))), clean)
  expect_equal(read_lines(c("level", commas)), clean[2L])
  expect_error(read_lines(commas), "one number or several.*sep")
  expect_equal(read_lines(commas, sep = ";")$V1, level)
})

test_that("encodings and line ends are found", {
  lines <- c("year\tH\u00f6he \u20ac", rows("\t"))
  named <- stats::setNames(clean, c("year", "H\u00f6he \u20ac"))
  marked <- replace(lines, 1L, paste0("\ufeff", lines[1L]))
  for (to in c("UTF-8", "UTF-16LE", "UTF-16BE")) expect_equal(read_lines(marked, to = to), named)
  for (to in c("CP1252", "UTF-16LE")) expect_equal(read_lines(lines, to = to, eol = "\r\n"), named)
  expect_equal(read_lines(lines, eol = "\r"), named)
  expect_error(read_lines(lines, to = "CP1252", encoding = "UTF-8"), "`encoding`")
})

test_that("lines around the table are left out", {
  above <- list(c("Lake Huron, 1875 to 1972", ""), c("Source,NOAA", "Rows,98", ""), "Unit,feet")
  for (lines in above) expect_equal(read_lines(c(lines, "year,level", rows())), clean)
  for (units in c(",feet", "(year),(feet)")) {
    expect_equal(read_lines(c("year,level", units, rows())), clean)
  }
  expect_equal(read_lines(c("year,level", rows(), "Total,56742.4", "", "Source: NOAA 2020")), clean)
})

test_that("ragged edges are trimmed", {
  expect_equal(read_lines(paste0(c("year,level", rows()), ",")), clean)
  expect_equal(read_lines(c("year,,level", rows(",,"))), clean)
  expect_equal(read_lines(rows()), stats::setNames(clean, c("V1", "V2")))
  expect_error(read_lines(c("year,level", rows(",", commas))), "more fields than its header")
})

test_that("headings stay over their columns, and a remark is no total", {
  expect_equal(read_lines(c("# year level", rows(" "))), clean)
  expect_equal(read_lines(utils::capture.output(utils::write.table(clean)))[-1L], clean)
  remarks <- c(character(97L), "mean of 11 months")
  expect_equal(read_lines(c("year,level,note", paste0(rows(), ",", remarks)))[1:2], clean)
})

test_that("a mistyped first or last row is kept", {
  for (k in c(1L, 98L)) {
    expect_equal(
      read_lines(c("year,level", replace(rows(), k, "1875,about 5")))$level[k], "about 5"
    )
    expect_equal(read_lines(c("year,level", replace(rows(), k, "l875,580")))$year[k], "l875")
  }
})

test_that("numbers are read as printed", {
  read <- function(text, ...) {
    read_lines(c("year,x", rows(",", paste0("\"", text, "\""), 2000 + seq_along(text))), ...)$x
  }
  expect_equal(read(c("39,048.9", "1,234", "12")), c(39048.9, 1234, 12))
  expect_equal(read(c("1.234,5", "1.234", "1\u00a0000,5")), c(1234.5, 1234, 1000.5))
  expect_equal(read(c("4.2%", "(3.1%)", "N/A", "1 %")), c(4.2, -3.1, NA, 1))
  expect_equal(read(c("(3.1)", "\u22122", "4-", "8.1 p", ": c", "1")), c(-3.1, -2, -4, 8.1, NA, 1))
  expect_equal(read(c("$1,000.5", "-$2", "($3)")), c(1000.5, -2, -3))
  expect_type(read(c("1.5 bn", "900 mn", "950 mn")), "character")
  expect_error(read(c("1,234", "2,345", "987")), "1,234.*dec = ")
  expect_error(read(c("1.234", "2.345", "987")), "1.234.*dec = ")
  expect_equal(read(c("1,234", "2,345"), dec = ","), c(1.234, 2.345))
  expect_equal(read(c("1,234", "2,345"), dec = "."), c(1234, 2345))
})

test_that("times are not damaged", {
  months <- paste0(rep(2007:2009, each = 12L), ".", 1:12)
  frame <- read_lines(c("month,x", rows(",", level[1:36], months)))
  expect_equal(frame$month, months)
  expect_equal(read_times(frame$month)$time, 2007 + 0:35 / 12)
  months <- sprintf("%02d.%d", 1:12, rep(2007:2009, each = 12L))
  frame <- read_lines(c("month,x", rows(",", level[1:36], months)))
  expect_equal(read_times(frame$month)$time, 2007 + 0:35 / 12)
  lines <- c("date,x", rows(",", level[1:12], sprintf("%02d/%02d/2020", 1:4, rep(1:3, each = 4L))))
  expect_error(series_table(read_lines(lines)), "date_order")
  expect_equal(read_lines(lines, date_order = "dmy")$date[2L], as.Date("2020-01-02"))
  expect_equal(read_lines(lines, date_order = "mdy")$date[2L], as.Date("2020-02-01"))
})

test_that("wide tables keep their header, and flags are read in a data frame too", {
  lines <- c(
    paste(c("unit,geo\\TIME", years), collapse = " \t"),
    paste(c("PC,AA", level[-98L], paste(level[98L], "p")), collapse = "\t"),
    paste(c("PC,BB", rev(level)), collapse = " \t")
  )
  expected <- c(autoreg_test(level)$statistic, autoreg_test(rev(level))$statistic)
  for (frame in list(read_lines(lines), utils::read.delim(text = lines))) {
    expect_equal(suppressMessages(autoreg_test(frame))$statistic, expected, ignore_attr = TRUE)
  }
  prices <- formatC(100 * level + 0.5, format = "f", digits = 1, big.mark = ",")
  expect_equal(autoreg_test(data.frame(year = years, prices))$statistic, expected[1L])
})

test_that("workbooks are read", {
  skip_if_not_installed("readxl")
  for (name in c("datasets.xlsx", "datasets.xls")) {
    file <- readxl::readxl_example(name)
    expect_error(read_series(file), "`sheet`.*quakes")
    expect_message(frame <- read_series(file, sheet = "quakes"), "1,000 rows and 5 columns")
    expect_equal(frame, datasets::quakes)
  }
})

test_that("statistical files are read", {
  skip_if_not_installed("haven")
  writers <- list(dta = haven::write_dta, sav = haven::write_sav)
  for (extension in names(writers)) {
    file <- tempfile(fileext = paste0(".", extension))
    writers[[extension]](clean, file)
    expect_equal(suppressMessages(read_if_path(file)), clean, ignore_attr = TRUE)
    unlink(file)
  }
  sas <- suppressMessages(read_series(system.file("examples", "iris.sas7bdat", package = "haven")))
  expect_equal(sas[[1L]], datasets::iris[[1L]], ignore_attr = TRUE)
})

test_that("only local regular files are read", {
  expect_error(read_series("https://example.invalid/a.csv"), "is a URL")
  expect_error(read_series(tempdir()), "is a directory")
  expect_error(read_series("echo 1 |"), "no file")
  expect_identical(read_if_path(c("a", "b")), c("a", "b"))
  skip_on_os("windows")
  pipe <- tempfile()
  close(fifo(pipe, "w+"))
  expect_error(read_series(pipe), "not a regular file")
  unlink(pipe)
})

test_that("a column of remarks is no series, and a unit may be spelt in two ways", {
  file <- tempfile(fileext = ".csv")
  write.csv(
    data.frame(year = 1875:1972, c(LakeHuron), remark = "as measured"), file, row.names = FALSE
  )
  expect_identical(
    suppressMessages(autoreg_test(file))$statistic, autoreg_test(LakeHuron)$statistic
  )
  id <- replace(rep(c("C\u00f4te", "Peru"), each = 49L), c(7L, 60L), c("Co\u0302te", "PERU"))
  panel <- data.frame(id, year = 1901:1949, c(LakeHuron))
  expect_message(table <- autoreg_test(panel), "another spelling")
  expect_identical(table$n, c(48, 48))
})

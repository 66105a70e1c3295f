lake <- as.double(LakeHuron)[1:24]
lake_months <- seq(as.Date("2001-01-28"), by = "month", length.out = 24L)

take <- function(x) take_series(x, least = 5L)
take_dated <- function(date, level = lake) take(data.frame(date, level))

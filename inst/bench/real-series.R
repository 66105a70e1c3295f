# Real series for the studies of verdicts and forecasts, from R's datasets and from urca, AER,
# strucchange, tseries and forecast. Each has the orders of differencing that an applied economist
# could defend. Those are model-labelled, and were fixed before any run.

real_series <- function() {
  sets <- new.env()
  wanted <- list(
    urca = c("nporg", "denmark", "finland", "UKpppuip", "Raotbl3", "UKconinc"),
    AER = c(
      "USMacroG", "USMacroSW", "USMoney", "PepperPrice", "FrozenJuice", "UKNonDurables", "NYSESW",
      "USProdIndex", "GoldSilver", "ChinaIncome", "ArgentinaCPI", "MarkDollar", "DJFranses"
    ),
    strucchange = c("USIncExp", "durab"), tseries = c("tcm", "USeconomic", "ice.river", "camp"),
    forecast = c("gas", "woolyrnq")
  )
  for (package in names(wanted)) utils::data(
    list = wanted[[package]], package = package, envir = sets
  )
  sets$yearly <- function(name) stats::na.omit(stats::ts(sets$nporg[[name]], start = 1860))
  sets$quarterly <- function(x) stats::ts(x, frequency = 4)
  by_order <- list(
    "0" = expression(
      diff(log(EuStockMarkets[, "FTSE"])), diff(log(EuStockMarkets[, "SMI"])), c(MarkDollar),
      diff(log(c(NYSESW))), diff(log(c(DJFranses))), diff(log(PepperPrice[, "white"])),
      diff(log(c(GoldSilver[, "silver"]))), diff(log(USMacroG[, "consumption"])),
      diff(log(USMacroG[, "government"])), diff(log(USMacroG[, "dpi"])), diff(USMacroG[, "unemp"]),
      diff(log(yearly("gnp.r"))), diff(log(yearly("ip"))), diff(log(yearly("sp"))),
      diff(log(yearly("wg.r"))), diff(log(yearly("vel"))), diff(log(yearly("gnp.p"))),
      diff(log(yearly("M"))), diff(denmark$IDE), diff(denmark$LRM), diff(UKpppuip$e12),
      diff(tcm[, "tcm10y"]), diff(BJsales.lead), diff(log(UKgas)), diff(co2), diff(Nile),
      diff(log(JohnsonJohnson)), durab[, "y"], nottem, mdeaths, fdeaths, treering, sunspot.month,
      sqrt(sunspot.year), log(lynx), flow.vat, prec, FrozenJuice[, "fdd"], log(yearly("ur")),
      tcm[, "tcm10y"] - tcm[, "tcm1y"], camp
    ),
    "1" = expression(
      log(USMacroG[, "consumption"]), log(USMacroG[, "population"]) - log(USMacroG[, "gdp"]),
      quarterly(Raotbl3$lc), quarterly(Raotbl3$lw), quarterly(denmark$LRM), quarterly(denmark$IBO),
      log(yearly("sp")), log(yearly("vel")), yearly("bnd"), log(yearly("wg.n")),
      log(yearly("gnp.n")), log(EuStockMarkets[, "CAC"]), log(EuStockMarkets[, "FTSE"]),
      log(c(DJFranses)), log(PepperPrice[, "white"]), log(c(GoldSilver[, "silver"])),
      tcm[, "tcm10y"], USMacroSW[, "tbond"], log(USMacroSW[, "gbpusd"]), quarterly(UKpppuip$e12),
      log(UKNonDurables), log(USProdIndex[, "unadjusted"]), log(ChinaIncome[, "commerce"]),
      BJsales.lead, log(gas), USeconomic[, "rl"]
    ),
    "0 1" = expression(
      Nile, nhtemp, log(yearly("ip")), log(yearly("emp")), log(yearly("gnp.pc")),
      USMacroSW[, "unemp"], USMacroG[, "tbill"], USMacroG[-1L, "inflation"], log(AirPassengers),
      log(UKgas), log(UKDriverDeaths), USAccDeaths, woolyrnq, quarterly(finland$difp),
      quarterly(UKpppuip$i1), log(USMacroG[, "government"])
    ),
    "1 2" = expression(
      uspop, airmiles, WWWusage, log(USMacroSW[, "cpi"]), log(USMoney[, "m1"]),
      log(USMoney[, "deflator"]), log(USIncExp[, "expenditure"]), log(ArgentinaCPI),
      quarterly(UKpppuip$p2), log(USMacroSW[, "gdpjp"]), log(USMacroG[, "population"])
    )
  )
  cases <- lapply(names(by_order), function(orders) {
    lapply(by_order[[orders]], function(code) {
      list(
        name = deparse1(code), x = eval(code, sets), orders = as.double(strsplit(orders, " ")[[1L]])
      )
    })
  })
  unlist(cases, recursive = FALSE)
}

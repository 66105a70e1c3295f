#!/usr/bin/env Rscript
# Regenerate man/ and NAMESPACE from the roxygen comments. Run it from the package's root.
# The R files are sourced, so nothing is compiled and no object file is left in src/.
roxygen2::roxygenise(".", load_code = "source")

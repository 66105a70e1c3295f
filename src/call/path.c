/* The vector path that the user chose. */
#include "call/call.h"

#include <string.h>

const vector_path *chosen_path(void) {
  SEXP option = Rf_GetOption1(Rf_install("nearunit.path"));
  if (Rf_isNull(option)) {
    return available_path(0);
  }
  const bool is_word = Rf_isString(option) && XLENGTH(option) == 1;
  for (int rank = 0; is_word && available_path(rank); rank++) {
    if (strcmp(available_path(rank)->name, CHAR(STRING_ELT(option, 0))) == 0) {
      return available_path(rank);
    }
  }
  refuse("The option `nearunit.path` must be one of `vector_path(all = TRUE)`.");
}

SEXP call_vector_paths(SEXP all) {
  if (!read_flag(all, "all")) {
    return Rf_mkString(chosen_path()->name);
  }
  int count = 0;
  while (available_path(count)) {
    count++;
  }
  SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
  for (int rank = 0; rank < count; rank++) {
    SET_STRING_ELT(names, rank, Rf_mkChar(available_path(rank)->name));
  }
  UNPROTECT(1);
  return names;
}

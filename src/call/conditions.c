/* Errors and warnings, raised through R so that they carry the user's call. */
#include "call/call.h"

#include <stdarg.h>
#include <stdio.h>

enum { MESSAGE_BYTES = 512 };

void signal_through(const char *function, const char *message) {
  SEXP home = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("nearunit"))));
  SEXP text = PROTECT(Rf_mkString(message));
  Rf_eval(PROTECT(Rf_lang2(Rf_install(function), text)), home);
  UNPROTECT(4);
}

void refuse(const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list values;
  va_start(values, format);
  vsnprintf(message, sizeof message, format, values);
  va_end(values);
  signal_through("refuse", message);
  Rf_error("%s", message); /* not reached */
}

void caution(const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list values;
  va_start(values, format);
  vsnprintf(message, sizeof message, format, values);
  va_end(values);
  signal_through("caution", message);
}

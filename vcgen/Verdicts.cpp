#include "vcgen/Verdicts.h"

namespace proviso::vcgen {

const char *nameOf(Verdict V) {
  static const char *const Names[] = {"proved", "conditional", "failed",
                                      "unknown", "unsupported"};
  return Names[static_cast<unsigned>(V)];
}

const char *nameOf(ObligationKind K) {
  static const char *const Names[] = {
      "precondition",  "postcondition", "assertion", "invariant",
      "termination",   "assigns",       "behaviors", "lemma",
      "memory",        "overflow",      "division",  "shift",
      "uninitialized", "return",        "exception"};
  return Names[static_cast<unsigned>(K)];
}

} // namespace proviso::vcgen

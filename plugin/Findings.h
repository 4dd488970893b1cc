// Chooses the units of a file, verifies them, and settles their verdicts.

#ifndef PROVISO_PLUGIN_FINDINGS_H
#define PROVISO_PLUGIN_FINDINGS_H

#include "plugin/support/Settings.h"
#include "vcgen/Unit.h"

#include <string>
#include <vector>

namespace proviso::plugin {

struct Finding {
  vcgen::Unit Subject;
  /// The name with template arguments and parameter types.
  std::string Signature;
  vcgen::UnitResult Result;
  /// The names of the lemmas that the proofs used.
  std::vector<std::string> Lemmas;
  /// Those among them that are not proved.
  std::vector<vcgen::Unit> DoubtfulLemmas;
};

/// Every location is one of the user's compile.
struct Findings {
  std::vector<Finding> Units;
  /// Malformed annotations, and whatever else kept code from being verified.
  std::vector<vcgen::Message> Defects;
  std::vector<vcgen::Message> Warnings;
  /// Options that could not be obeyed. They are errors even under `warn`.
  std::vector<std::string> Mistakes;
};

Findings verifyUnits(acsl::Specifications &Specs, const Settings &Chosen,
                     bool StrictAliasing);

/// "the proof of 'f' rests on the lemma 'l', which is not proved"
std::string describeDoubt(const Finding &F);

} // namespace proviso::plugin

#endif

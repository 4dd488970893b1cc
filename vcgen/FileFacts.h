// What all the units of a file share.

#ifndef PROVISO_VCGEN_FILEFACTS_H
#define PROVISO_VCGEN_FILEFACTS_H

#include "annotations/Specifications.h"
#include "vcgen/CallGraph.h"
#include "vcgen/memory/Layout.h"

#include <set>

namespace clang {
class StringLiteral;
} // namespace clang

namespace proviso::vcgen {

/// The planes that a logic function reads, each with the index of its label.
using Footprint = std::set<std::pair<unsigned, Plane>>;

struct FileFacts {
  explicit FileFacts(acsl::Specifications &Specs)
      : Specs(Specs), Types(Specs), Calls(Specs) {}

  acsl::Specifications &Specs;
  Layout Types;
  CallGraph Calls;
  /// They grow while definitions are translated, as a Survey does.
  std::map<const acsl::LogicFunction *, Footprint> Footprints;
  unsigned FootprintEntries = 0;
  /// The position of each proposition, and those that depend on each logic
  /// function. Those that depend on none are under null.
  std::map<const acsl::Proposition *, unsigned> Positions;
  std::map<const acsl::LogicFunction *, std::vector<unsigned>> Mentions;
  /// The string literals that annotations point to.
  std::map<std::string, const clang::StringLiteral *> Literals;
  /// The variable that stands for `errno`, once some unit needs it.
  const clang::ValueDecl *Errno = nullptr;
  /// The position of each lemma among the units.
  std::map<const acsl::Proposition *, unsigned> LemmaUnits;
  /// The sets of axioms that have been searched for a contradiction.
  std::set<std::vector<const acsl::Proposition *>> ProbedAxioms;
};

} // namespace proviso::vcgen

#endif

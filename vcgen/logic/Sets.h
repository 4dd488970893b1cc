// Sets, each as a typical element and the choices that pick it: `a + (0 .. n)`
// is `a + k` for a k chosen from 0 to n.

#ifndef PROVISO_VCGEN_LOGIC_SETS_H
#define PROVISO_VCGEN_LOGIC_SETS_H

#include "vcgen/memory/Region.h"

namespace proviso::vcgen {

struct Choices {
  struct Choice {
    /// A bound may be missing.
    Term Variable, Low = {}, High = {};
  };
  std::vector<Choice> Made;
  Term Condition;

  TermList variables() const;
  /// The condition and the bounds.
  Term guard() const;
};

template <typename Item> struct Family {
  Choices Among;
  Item Typical;
};

/// The union of the regions. Ranges of adjacent ones become one range of bytes.
Region regionOf(Family<Region> Regions);
Term isMember(const Value &Item, const Family<Value> &Set);
/// Whether the values are equal, part by part.
Term sameParts(const Value &A, const Value &B);

} // namespace proviso::vcgen

#endif

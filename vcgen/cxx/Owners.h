// What a smart pointer promises at the edges of a function.
//
// It is null, or holds a living object that `delete` may end. That is proved
// and assumed like a class invariant. A function may end the objects of the
// owners that it takes by value or may assign.

#ifndef PROVISO_VCGEN_CXX_OWNERS_H
#define PROVISO_VCGEN_CXX_OWNERS_H

#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Contracts.h"

namespace proviso::vcgen {

/// The pointer fields of the owners that lie in \p Whole.
std::vector<Place> ownersIn(Lowering &L, const Place &Whole);
/// Proves the promise at \p RequiredAt, or without it assumes it.
void stateOwnership(Lowering &L, const Place &Field, Term When,
                    std::optional<Site> RequiredAt);

/// The objects that a behavior may free without saying so.
std::vector<Region> objectsGivenUp(Lowering &L, const BoundContract &Bound,
                                   const acsl::Behavior &B);
/// Whether the call takes, yields or may change an owner.
bool exchangesOwners(Lowering &L, const Invocation &Call);
/// For a function that can take an object from no other owner: that the owners
/// in its result hold new objects.
void stateFreshOwners(Lowering &L, const BoundContract &Bound,
                      const Place &Result, std::optional<Site> RequiredAt);

} // namespace proviso::vcgen

#endif

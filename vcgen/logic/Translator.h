// From typed ACSL expressions to terms.

#ifndef PROVISO_VCGEN_LOGIC_TRANSLATOR_H
#define PROVISO_VCGEN_LOGIC_TRANSLATOR_H

#include "vcgen/logic/Environment.h"
#include "vcgen/logic/Sets.h"

namespace proviso::vcgen {

class Theory;

clang::QualType pointeeOf(const acsl::Expr &Pointer);

class Translator {
public:
  Translator(Theory &Logic, Environment Env);

  Value value(const acsl::Expr &E);
  /// For a predicate, a number or a list.
  Term term(const acsl::Expr &E) { return value(E).front(); }
  Pointer pointer(const acsl::Expr &E) { return Pointer::of(value(E)); }
  Value valueAt(const Place &P) { return load({P, Current}); }

  /// The bytes of an lvalue, or of a set of them. Variables that live in
  /// registers go to \p Registers, or are dropped if it is null.
  std::vector<Region> locations(const acsl::Expr &E,
                                std::vector<const Register *> *Registers = {});
  /// The bytes that a pointer, or a set of them, points to.
  std::vector<Region> pointees(const acsl::Expr &E);
  /// The elements of a set, or the one value of another expression.
  std::vector<Family<Value>> elements(const acsl::Expr &E);

  /// A conjunct, and the term that says it under the premises around it.
  struct Conjunct {
    const acsl::Expr *Source;
    Term Claim;
  };
  std::vector<Conjunct> conjuncts(const acsl::Expr &E);

private:
  /// A place, and the state in which to read it.
  struct Located {
    Place Where;
    Moment When;
  };

  Value translate(const acsl::Expr &E);
  Located locate(const acsl::Expr &E);
  Located locateValue(const acsl::Expr &E);
  Value load(const Located &L);
  Moment momentOf(const acsl::Label &L);
  template <typename Work> auto at(const acsl::Label &L, Work Then);
  template <typename Item, typename Work>
  std::vector<Family<Item>> families(const acsl::Expr &E, Work Each);

  Value literalString(const acsl::Expr &E);
  Value cast(const acsl::Expr &E);
  Value arithmetic(const acsl::Expr &E);
  Term comparison(const acsl::Expr &E);
  Term equal(const acsl::Expr &Left, const acsl::Expr &Right);
  Term equal(const Located &Left, const Located &Right);
  Term quantifier(const acsl::Expr &E);
  Term fold(const acsl::Expr &E);
  Value call(const acsl::Expr &E);
  Term memoryPredicate(const acsl::Expr &E);
  Value choice(const acsl::Expr &E);
  Term contains(const acsl::Expr &Set, const Value &Item);
  Term subset(const acsl::Expr &Small, const acsl::Expr &Large);
  Term list(const acsl::Expr &E);

  Theory &Logic;
  Heap &Cells;
  Environment Env;
  /// The state that the innermost `\at` names.
  Moment Current;
  /// While a set is translated: the choices that pick its typical element.
  Choices *Choosing = nullptr;
};

} // namespace proviso::vcgen

#endif

// The logic functions, axioms and lemmas that one unit uses.
//
// A logic function takes the planes that it reads as its first arguments, one
// set for each label. A result of several terms, such as a pointer, makes one
// symbol for each.

#ifndef PROVISO_VCGEN_LOGIC_THEORY_H
#define PROVISO_VCGEN_LOGIC_THEORY_H

#include "vcgen/ir/Task.h"
#include "vcgen/logic/Environment.h"
#include "vcgen/logic/Folds.h"
#include "vcgen/logic/Shapes.h"
#include "vcgen/memory/Statics.h"

namespace proviso::vcgen {

class Theory {
public:
  Theory(FileFacts &File, Survey &Found, Heap &Cells, Statics &Globals)
      : Found(Found), Cells(Cells), Types(Cells), Folded(Cells.arena()),
        File(File), Globals(Globals) {}

  Survey &Found;
  Heap &Cells;
  Shapes Types;
  Folds Folded;

  Value call(const acsl::LogicFunction &F, llvm::ArrayRef<Value> Arguments,
             llvm::ArrayRef<State> Labels);
  /// The names inside F's definition, for these arguments.
  Environment inside(const acsl::LogicFunction &F,
                     llvm::ArrayRef<Value> Arguments,
                     llvm::ArrayRef<State> Labels);
  static Environment withLabels(std::vector<State> Labels);

  /// The closed formula, for all states.
  Term statement(const acsl::Proposition &P);
  /// The axioms and lemmas that speak of the functions used so far. Given
  /// \p Goal, only the lemmas before it.
  std::vector<Premise> premises(const acsl::Proposition *Goal);

  /// The number of cells before the first zero, or -1 if there is none.
  Term stringLength(const State &S, const Place &First);
  Term view(const State &S, const Place &First, Term Count);

  Place placeOfGlobal(const clang::ValueDecl &D, const State &S);
  Place placeOfLiteral(const std::string &Text);
  Place placeOfErrno();
  bool usesErrno() const {
    return File.Errno && Found.Statics.contains(File.Errno);
  }
  /// Notes that the variable must live in memory, as it will in the next pass.
  Pointer addressOf(const Register &R);

private:
  struct Symbols {
    Footprint Reads;
    std::vector<solver::Symbol> Parts;
  };
  /// A variable for each plane at each label, made when first read.
  using PlaneVariables = std::map<std::pair<unsigned, Plane>, Term>;

  std::vector<State> statesOver(PlaneVariables &Planes, unsigned LabelCount);
  const Symbols &symbolsOf(const acsl::LogicFunction &F);
  void noteRead(const acsl::LogicFunction &F, unsigned Label, Plane P);
  void addFrame(const acsl::LogicFunction &F, const Symbols &Declared);

  /// Those that speak of a function in use, or of none; of the lemmas, only
  /// those before \p Goal.
  std::vector<const acsl::Proposition *>
  relevantPropositions(const acsl::Proposition *Goal);

  FileFacts &File;
  Statics &Globals;
  std::map<const acsl::LogicFunction *, Symbols> Functions;
  std::vector<const acsl::Proposition *> DeclaredAxioms;
  std::vector<Premise> Frames;
  std::optional<solver::Symbol> StringLength;
};

} // namespace proviso::vcgen

#endif

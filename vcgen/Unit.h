// The way into vcgen: find the units of a file, and verify each.

#ifndef PROVISO_VCGEN_UNIT_H
#define PROVISO_VCGEN_UNIT_H

#include "vcgen/Verdicts.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace clang {
class FunctionDecl;
} // namespace clang

namespace proviso::acsl {
class Specifications;
struct Proposition;
} // namespace proviso::acsl

namespace proviso::vcgen {

struct FileFacts;

struct Options {
  unsigned Effort = 1;
  bool CheckUnsignedOverflow = false;
  bool CheckNarrowing = false;
  bool CheckTermination = true;
  bool TypedMemory = false;
  bool StrictAliasing = true;
  bool Suggest = false;
  bool Replay = false;
  bool WriteSmt = false;
  bool WriteIr = false;
};

/// A function definition or a lemma.
struct Unit {
  /// Qualified, without parameters or template arguments.
  std::string Name;
  clang::SourceLocation Location;
  /// Exactly one is set.
  const clang::FunctionDecl *Function = nullptr;
  const acsl::Proposition *Lemma = nullptr;
  std::shared_ptr<FileFacts> File = nullptr;
};

/// The lemmas in source order, then the annotated functions, or \p All of them.
std::vector<Unit> findUnits(acsl::Specifications &Specs, bool All);

/// Remembers proofs between compiles. Any thread may call it.
class ProofStore {
public:
  virtual ~ProofStore() = default;
  /// \p Key is a hexadecimal digest of an obligation and of the options.
  virtual std::optional<std::string> find(const std::string &Key) = 0;
  virtual void insert(const std::string &Key, const std::string &Proof) = 0;
};

/// One unit on its way to a verdict. advance() reads Clang's AST, so it runs on
/// that thread. Between two calls each errand is run once, on any thread and in
/// any order, with the same result.
class Verification {
public:
  /// \p Store may be null.
  Verification(const Unit &Subject, const Options &Opts, ProofStore *Store);
  ~Verification();
  Verification(const Verification &) = delete;
  Verification &operator=(const Verification &) = delete;

  /// Returns the number of errands, which is 0 once there is a result.
  unsigned advance();
  void runErrand(unsigned Number);
  UnitResult takeResult();

private:
  class State;
  std::unique_ptr<State> Self;
};

} // namespace proviso::vcgen

#endif

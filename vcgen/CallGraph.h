// Who calls whom, and whose address is taken, by the bodies in this file.

#ifndef PROVISO_VCGEN_CALLGRAPH_H
#define PROVISO_VCGEN_CALLGRAPH_H

#include "annotations/Specifications.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

#include <map>

namespace clang {
class CXXMethodDecl;
class VarDecl;
} // namespace clang

namespace proviso::vcgen {

class CallGraph {
public:
  explicit CallGraph(acsl::Specifications &Specs) : Specs(Specs) {}

  /// Whether running \p From may lead to a call of \p To.
  bool reaches(const clang::FunctionDecl &From, const clang::FunctionDecl &To);
  /// Whether an override of \p Virtual is \p To, or may lead to a call of it.
  bool overrideReaches(const clang::FunctionDecl &Virtual,
                       const clang::FunctionDecl &To);
  /// Whether it may call `exit`, `abort` or their like.
  bool mayExit(const clang::FunctionDecl &F);
  bool mayFree(const clang::FunctionDecl &F);
  /// The statements and expressions in the body.
  unsigned sizeOf(const clang::FunctionDecl &F) { return summaryOf(F).Size; }
  /// Whether no pointer can point to the variable: no other file can name it,
  /// and this one only reads and writes it by name.
  bool isPrivate(const clang::VarDecl &Global);

private:
  using Functions = llvm::SetVector<const clang::FunctionDecl *>;
  struct Summary {
    /// A function whose address is taken counts as called.
    Functions Callees, VirtualCallees;
    unsigned Size = 0;
    bool Deletes = false, CallsIndirectly = false;
  };

  const Summary &summaryOf(const clang::FunctionDecl &F);
  const Functions &reachableFrom(const clang::FunctionDecl &F);
  void scan(const clang::Stmt *S, bool ByName, Summary &Into);
  void addOverride(const clang::CXXMethodDecl &Of,
                   const clang::FunctionDecl &Override);
  void scanFile();
  void scanInitializers(const clang::DeclContext &Scope);

  acsl::Specifications &Specs;
  std::map<const clang::FunctionDecl *, Summary> Summaries;
  std::map<const clang::FunctionDecl *, Functions> Reachable;
  llvm::DenseSet<const clang::VarDecl *> AddressedVariables;
  /// What a call through a pointer may reach.
  Functions IndirectTargets;
  /// The definitions that override a function, directly or not.
  std::map<const clang::FunctionDecl *, Functions> Overrides;
  bool FileScanned = false;
};

} // namespace proviso::vcgen

#endif

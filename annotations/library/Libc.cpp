#include "annotations/library/Libc.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/SourceManager.h"

using namespace llvm;
using clang::FunctionDecl;

namespace proviso::acsl {

/// Whether \p F is the C library's function of its name.
static bool isFromLibc(const FunctionDecl &F) {
  const clang::SourceManager &SM = F.getASTContext().getSourceManager();
  auto InSystemHeader = [&](const FunctionDecl *D) {
    return SM.isInSystemHeader(D->getLocation());
  };
  if (const FunctionDecl *Definition = F.getDefinition();
      Definition && !InSystemHeader(Definition))
    return false;
  // glibc's C++ overloads of strchr and the like name the C function.
  const auto *Symbol = F.getAttr<clang::AsmLabelAttr>();
  if (!F.isExternC() && !(Symbol && Symbol->getLabel() == F.getName()))
    return false;
  return F.getBuiltinID() || any_of(F.redecls(), [&](const FunctionDecl *D) {
           return D->isImplicit() || InSystemHeader(D);
         });
}

std::optional<EntryMatch> matchLibc(Library &Text, const FunctionDecl &F) {
  if (!F.getIdentifier() || !isFromLibc(F))
    return std::nullopt;
  auto IsKnown = [&](StringRef Name) {
    return !Text.functionsNamed(Name).empty();
  };
  StringRef Name = F.getName();
  if (!IsKnown(Name))
    Name.consume_front("__builtin_");
  bool Fortified = F.getBuiltinID() && Name.starts_with("__") &&
                   Name.ends_with("_chk") && !IsKnown(Name);
  if (Fortified)
    Name = Name.drop_front(2).drop_back(4);
  if (!IsKnown(Name))
    return std::nullopt;

  EntryMatch Match{Text.functionsNamed(Name).front()};
  for (const Pattern &Parameter : Match.Entry->Parameters)
    Match.Parameters.push_back(Parameter.Name);
  size_t Count = Match.Parameters.size();
  if (Fortified && F.isVariadic() && Count && F.getNumParams() > Count)
    // The printf family takes its extra parameters just before the format.
    Match.Parameters.insert(Match.Parameters.end() - 1,
                            F.getNumParams() - Count, "");
  else if (F.getNumParams() != Count + Fortified)
    return std::nullopt;
  return Match;
}

} // namespace proviso::acsl

#include "vcgen/lower/CtypeTables.h"

#include "vcgen/lower/Calls.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace proviso::vcgen {

/// For `(*table())[c]`, the name of the table's function, and `c`.
static std::pair<StringRef, const Expr *> asLookup(const Expr &E) {
  const auto *Entry = dyn_cast<ArraySubscriptExpr>(E.IgnoreParenImpCasts());
  const auto *Table =
      Entry ? dyn_cast<UnaryOperator>(Entry->getBase()->IgnoreParenImpCasts())
            : nullptr;
  const auto *Call = Table && Table->getOpcode() == UO_Deref
                         ? dyn_cast<CallExpr>(Table->getSubExpr())
                         : nullptr;
  const FunctionDecl *F = Call ? Call->getDirectCallee() : nullptr;
  if (!F || !F->getIdentifier() || F->hasBody())
    return {};
  return {F->getName(), Entry->getIdx()};
}

/// For `table[c] & _ISalpha`, "isalpha" and `c`; likewise for `tolower`.
static std::pair<std::string, const Expr *> asCall(const Expr &E) {
  const auto *Test = dyn_cast<BinaryOperator>(&E);
  if (!Test || Test->getOpcode() != BO_And) {
    auto [Table, Character] = asLookup(E);
    if (Table == "__ctype_tolower_loc" || Table == "__ctype_toupper_loc")
      return {Table.substr(strlen("__ctype_"), strlen("tolower")).str(),
              Character};
    return {};
  }
  auto [Table, Character] = asLookup(*Test->getLHS());
  const auto *Class = dyn_cast<DeclRefExpr>(Test->getRHS()->IgnoreParenCasts());
  if (Table != "__ctype_b_loc" || !Class ||
      !isa<EnumConstantDecl>(Class->getDecl()) ||
      !Class->getDecl()->getName().starts_with("_IS"))
    return {};
  return {Class->getDecl()->getName().drop_front().lower(), Character};
}

std::optional<Value> lowerCtypeLookup(Lowering &L, const Expr &E) {
  if (!E.getExprLoc().isMacroID() || !E.isPRValue() ||
      !L.Context.hasSameType(E.getType(), L.Context.IntTy))
    return std::nullopt;
  auto [Name, Character] = asCall(E);
  if (!Character ||
      !L.Context.getSourceManager().isInSystemMacro(E.getExprLoc()))
    return std::nullopt;
  const auto *F = L.Context.getTranslationUnitDecl()
                      ->lookup(&L.Context.Idents.get(Name))
                      .find_first<FunctionDecl>();
  if (!F || !L.Specs.contractOf(*F))
    return std::nullopt;
  Invocation Call{F, &E};
  L.Call->addArguments(Call, {Character});
  return L.Call->invoke(Call);
}

} // namespace proviso::vcgen

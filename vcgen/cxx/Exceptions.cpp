#include "vcgen/cxx/Exceptions.h"

#include "vcgen/cxx/ClassContracts.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/cxx/Methods.h"
#include "vcgen/cxx/Thrown.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Statements.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/CXXInheritance.h"

using namespace clang;

namespace proviso::vcgen {

static std::string describe(const Thrown &What) {
  if (What.Object)
    return "'" + What.Object->Type.getAsString() + "'";
  return What.Classes.empty() ? "an exception"
                              : "'std::" + What.Classes[0] + "'";
}

/// Whether copying and destroying it do nothing that the program could see.
static bool isQuiet(Lowering &L, QualType T) {
  const CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  if (!Class || Class->isTriviallyCopyable())
    return true;
  if (const acsl::ClassModel *Model = L.Specs.modelOf(*Class))
    return Model->IsOpaque;
  return !(Class->getDestructor() &&
           Class->getDestructor()->isUserProvided()) &&
         llvm::all_of(L.Types.membersOf(T), [&](const Layout::Member &M) {
           return isQuiet(L, M.Type);
         });
}

Term Exceptions::catches(const Handler &H, const Thrown &What) {
  if (!H.Source->getExceptionDecl())
    return Code.truth(true);
  QualType Wanted = H.Source->getCaughtType().getNonReferenceType();
  const CXXRecordDecl *Class = Wanted->getAsCXXRecordDecl();
  if (!What.Object && What.Classes.empty())
    return Code.arbitrary("caught", Sort::Bool);
  if (!What.Object)
    return Code.truth(Class && Class->isInStdNamespace() &&
                      llvm::is_contained(What.Classes, Class->getName()));
  QualType Given = What.Object->Type;
  if (L.Context.hasSameUnqualifiedType(Wanted, Given))
    return Code.truth(true);
  if (Wanted->isPointerType() && Layout::isPointer(Given))
    refuse(H.Source->getCatchLoc(), "catching a pointer as another type");
  const CXXRecordDecl *Derived = Given->getAsCXXRecordDecl();
  CXXBasePaths Paths;
  return Code.truth(Class && Derived &&
                    offsetOfBase(L.Types, *Derived, *Class) &&
                    Derived->isDerivedFrom(Class, Paths) &&
                    Paths.front().Access == AS_public);
}

void Exceptions::unwindTo(unsigned Depth) {
  llvm::SaveAndRestore Flag(IsUnwinding, true);
  llvm::SaveAndRestore InTurn(Code.Foreseen, {});
  L.Scope->unwindTo(Depth);
}

void Exceptions::enter(const Try &Block, Handler &H, const Thrown &What,
                       Site Where) {
  if (L.InGhost && !Block.IsGhost)
    throw Refusal{{Where.Location, Where.Range,
                   "ghost code cannot change where real code goes"}};
  unwindTo(Block.Depth);
  Code.assign(H.Which, Code.number(H.Arrivals.size()));
  H.Arrivals.push_back(What);
  if (const VarDecl *V = H.Source->getExceptionDecl(); V && V->isReferenced()) {
    QualType Wanted = V->getType().getNonReferenceType();
    Pointer At =
        What.Object ? What.Object->At : L.Mem->adopt("exception", Wanted).At;
    if (What.Object && Wanted->isRecordType())
      At = At.plus(*offsetOfBase(L.Types,
                                 *What.Object->Type->getAsCXXRecordDecl(),
                                 *Wanted->getAsCXXRecordDecl()));
    L.assign(H.Address, At.value(), L.Context.getPointerType(Wanted));
  }
  Code.jump(H.Entry);
}

void Exceptions::leaveUnit(const Thrown &What, Site Where) {
  Activation &Self = L.outermost();
  std::string Name = quoted(*Self.Function);
  Term Allowed = L.InGhost ? Code.truth(false) : L.Cxx->Classes->mayThrow();
  L.require(Allowed, ObligationKind::Exception, Where,
            describe(What) + " leaves " + Name +
                " only when 'throws' allows it",
            describe(What) + " can leave " + Name +
                (Allowed.isFalse() ? ", which has no 'throws' clause"
                                   : " when 'throws' does not allow it"));
  if (Allowed.isFalse())
    return;
  unwindTo(0);
  L.Cxx->Classes->leaveByException(Where);
}

void Exceptions::raise(const Thrown &What, Site Where) {
  auto Block = Tries.rbegin();
  for (const Activation *A = L.Active; A; A = A->Caller) {
    for (; Block != Tries.rend() && (*Block)->Owner == A; ++Block)
      for (Handler &H : (*Block)->Handlers) {
        Term Caught = catches(H, What);
        if (Caught.isTrue())
          return enter(**Block, H, What, Where);
        if (!Caught.isFalse())
          L.ifThenElse(Caught, [&] { enter(**Block, H, What, Where); });
      }
    if (cannotThrow(*A->Function)) {
      std::string Name = quoted(*A->Function);
      L.require(Code.truth(false), ObligationKind::Exception, Where,
                "no exception leaves " + Name,
                describe(What) + " can leave " + Name +
                    ", which is 'noexcept'");
      return Code.stop();
    }
  }
  leaveUnit(What, Where);
  Code.stop();
}

void Exceptions::lower(const CXXThrowExpr &E) {
  if (const Expr *Operand = E.getSubExpr()) {
    QualType T = L.Context.getExceptionObjectType(Operand->getType());
    if (!isQuiet(L, T))
      refuse(E.getExprLoc(), "an exception that has a destructor of its own");
    Place Object = L.Mem->allocate("exception", T);
    L.Inits->initialize(Object, Operand);
    return raise({Object}, &E);
  }
  if (!Handling)
    refuse(E.getExprLoc(), "'throw;' outside a handler");
  // A handler that nothing reaches has no arrivals.
  for (auto [Position, What] : llvm::enumerate(Handling->Arrivals))
    L.ifThenElse(eq(Handling->Which, Integer(Position)),
                 [&, &Again = What] { raise(Again, &E); });
  Code.stop();
}

void Exceptions::bindCaught(const Handler &H, const VarDecl &V) {
  QualType T = V.getType().getNonReferenceType();
  if (!V.getType()->isReferenceType() &&
      !T.isTriviallyCopyableType(L.Context) &&
      (V.isReferenced() || !L.Specs.modelOf(*T->getAsRecordDecl())))
    refuse(V.getLocation(), "catching this class by value");
  if (!V.isReferenced())
    return;
  Place Caught{
      Pointer::of(L.Cells.decode(H.Address, L.Context.getPointerType(T))), T};
  if (V.getType()->isReferenceType())
    L.Active->Locals[&V] = Caught;
  else if (Layout::isAggregate(T))
    L.Mem->copy(L.Scope->reserve(V, true), Caught);
  else
    L.Mem->initialize(L.Scope->reserve(V, true),
                      L.Cells.read(L.Mem->now(), Caught));
}

void Exceptions::lowerHandler(Handler &H) {
  Code.moveTo(H.Entry);
  llvm::SaveAndRestore Outer(Handling, &std::as_const(H));
  Scopes::Block Own(*L.Scope);
  // The exception dies with its last handler. `throw;` keeps it.
  L.Scope->push({[this, &H] {
    if (IsUnwinding)
      return;
    for (auto [Position, What] : llvm::enumerate(H.Arrivals))
      if (What.Object)
        L.Mem->release(ite(eq(H.Which, Integer(Position)),
                           What.Object->At.Object, Code.number(0)));
  }});
  if (const VarDecl *V = H.Source->getExceptionDecl())
    bindCaught(H, *V);
  L.Stmts->lower(H.Source->getHandlerBlock());
  Own.close();
}

void Exceptions::lower(const CXXTryStmt &S) {
  Try Block{L.Active, L.Scope->depth(), L.InGhost};
  for (unsigned I = 0; I < S.getNumHandlers(); ++I)
    Block.Handlers.push_back({S.getHandler(I), Code.newBlock(),
                              Code.declare("caught"),
                              L.declare("exception", L.Context.VoidPtrTy)});
  BlockId After = Code.newBlock();
  Tries.push_back(&Block);
  L.Stmts->lower(S.getTryBlock());
  Tries.pop_back();
  Code.jump(After);
  for (Handler &H : Block.Handlers) {
    lowerHandler(H);
    Code.jump(After);
  }
  Code.moveTo(After);
}

void Exceptions::maybeRaiseFrom(const Invocation &Call,
                                const BoundContract &Bound) {
  const FunctionDecl &Callee = *Call.Callee;
  if (cannotThrow(Callee) || !L.Context.getLangOpts().CXXExceptions)
    return;
  Term May = Code.truth(false);
  if (Bound.Clauses)
    May = throwsWhen(L, Bound) && Code.arbitrary("throws", Sort::Bool);
  else if (!Callee.isExternC())
    May = L.approximate("whether a function that has no contract throws",
                        Sort::Bool);
  if (May.isFalse())
    return;
  std::optional<std::vector<Throwable>> Known;
  if (!Tries.empty() && !Call.IsVirtual)
    Known = throwablesOf(L.Specs, Callee);
  L.ifThenElse(May, [&] {
    if (!Known)
      return raise({}, Call.Where);
    for (const Throwable &What : *Known)
      L.ifThenElse(Code.arbitrary("thrown", Sort::Bool), [&] {
        if (What.Type.isNull())
          raise({std::nullopt, What.Classes}, Call.Where);
        else
          raise({L.Mem->adopt("exception", What.Type)}, Call.Where);
      });
    Code.stop();
  });
}

} // namespace proviso::vcgen

#include "vcgen/lower/Statements.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/lower/Contracts.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Loops.h"
#include "vcgen/lower/Memory.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace proviso::vcgen {

static void forEachStatement(const Stmt *S,
                             llvm::function_ref<void(const Stmt &)> Visit) {
  if (!S)
    return;
  Visit(*S);
  for (const Stmt *Child : S->children())
    forEachStatement(Child, Visit);
}

void Statements::lowerBody(const Stmt &Body) {
  std::set<const LabelDecl *> Seen, Repeated;
  forEachStatement(&Body, [&](const Stmt &S) {
    if (const auto *Label = dyn_cast<LabelStmt>(&S))
      Seen.insert(Label->getDecl());
    else if (const auto *Goto = dyn_cast<GotoStmt>(&S))
      if (Seen.contains(Goto->getLabel()))
        Repeated.insert(Goto->getLabel());
  });
  llvm::SaveAndRestore Labels(Backward, Repeated);
  llvm::SaveAndRestore Ghost(UnderGhost, false);
  llvm::SaveAndRestore Skipped(L.Conditional, 0U);
  lower(&Body);

  const FunctionDecl &F = *L.Active->Function;
  if (F.hasImplicitReturnZero() && !L.Active->ResultParts.empty())
    Code.assign(L.Active->ResultParts[0], Code.number(0));
  else if (!F.getReturnType()->isVoidType())
    L.require(Code.truth(false), ObligationKind::Return, Body.getEndLoc(),
              quoted(F) + " returns a value",
              quoted(F) + " can reach its end without returning a value");
}

void Statements::annotated(const Stmt &S, llvm::function_ref<void()> Lower) {
  // Ghost code may label real code, and nothing more.
  bool IsGhost = L.Active->IsGhost || L.Specs.isGhost(S);
  if (UnderGhost && !IsGhost && !isa<NullStmt, CompoundStmt>(S))
    throw Refusal{{S.getBeginLoc(),
                   {},
                   "ghost code cannot decide whether real code runs"}};
  IsGhost |= UnderGhost;
  llvm::SaveAndRestore Mode(L.InGhost, IsGhost);
  llvm::SaveAndRestore Parent(UnderGhost,
                              UnderGhost || (IsGhost && !isa<LabelStmt>(S)));
  refusingAt(S.getBeginLoc(), {},
             [&] { L.Claims->around(L.Specs.before(S), Lower); });
}

void Statements::lower(const Stmt *S) {
  if (!S)
    return;
  TermList Temporaries;
  llvm::SaveAndRestore Outer(L.Fleeting,
                             isa<Expr, DeclStmt>(S) ? &Temporaries : nullptr);
  annotated(*S, [&] { dispatch(*S); });
  for (Term Object : Temporaries)
    L.Mem->release(Object);
}

void Statements::lowerScoped(const Stmt *S) {
  Scopes::Block Own(*L.Scope);
  lower(S);
  Own.close();
}

void Statements::dispatch(const Stmt &S) {
  if (const auto *E = dyn_cast<Expr>(&S))
    return L.Exprs->discard(E);
  switch (S.getStmtClass()) {
  case Stmt::NullStmtClass:
    return;
  case Stmt::CompoundStmtClass:
    return block(cast<CompoundStmt>(S));
  case Stmt::DeclStmtClass:
    for (const Decl *D : cast<DeclStmt>(S).decls()) {
      const auto *Alias = dyn_cast<TypedefNameDecl>(D);
      if (const auto *V = dyn_cast<VarDecl>(D))
        L.Scope->declare(*V);
      else if (Alias && Alias->getUnderlyingType()->isVariablyModifiedType())
        refuse(D->getLocation(), "a variable-length type that has a name");
    }
    return;
  case Stmt::AttributedStmtClass:
    if (hasSpecificAttr<CXXAssumeAttr>(cast<AttributedStmt>(S).getAttrs()))
      refuse({}, "the attribute 'assume'");
    return lower(cast<AttributedStmt>(S).getSubStmt());
  case Stmt::IfStmtClass:
    return conditional(cast<IfStmt>(S));
  case Stmt::WhileStmtClass: {
    const auto &While = cast<WhileStmt>(S);
    return loop(S, While.getConditionVariableDeclStmt(), While.getCond(),
                While.getBody(), nullptr);
  }
  case Stmt::DoStmtClass:
    return loop(S, nullptr, cast<DoStmt>(S).getCond(),
                cast<DoStmt>(S).getBody(), nullptr);
  case Stmt::ForStmtClass: {
    const auto &For = cast<ForStmt>(S);
    Scopes::Block Own(*L.Scope);
    lower(For.getInit());
    loop(S, For.getConditionVariableDeclStmt(), For.getCond(), For.getBody(),
         For.getInc());
    return Own.close();
  }
  case Stmt::SwitchStmtClass:
    return selection(cast<SwitchStmt>(S));
  case Stmt::CaseStmtClass:
  case Stmt::DefaultStmtClass: {
    const auto &Case = cast<SwitchCase>(S);
    mergeEdge(InSwitch->Edges.at(&Case), InSwitch->Stack, Case.getKeywordLoc());
    return lower(Case.getSubStmt());
  }
  case Stmt::BreakStmtClass:
  case Stmt::ContinueStmtClass: {
    const Scopes::Target &Target = isa<BreakStmt>(S) ? BreakTo : ContinueTo;
    if (Target.To == BlockId::None)
      refuse({}, "a jump out of a loop's condition or step");
    return L.Scope->jumpTo(Target, S.getBeginLoc());
  }
  case Stmt::ReturnStmtClass:
    return leave(cast<ReturnStmt>(S));
  case Stmt::GotoStmtClass:
    return jump(cast<GotoStmt>(S));
  case Stmt::LabelStmtClass: {
    const LabelDecl &Label = *cast<LabelStmt>(S).getDecl();
    receiveGotos(Label);
    Code.mark(L.Active->Labels[&Label] =
                  Code.newLabel(Label.getNameAsString()));
    return lower(cast<LabelStmt>(S).getSubStmt());
  }
  case Stmt::IndirectGotoStmtClass:
    refuse({}, "a computed goto");
  case Stmt::GCCAsmStmtClass:
  case Stmt::MSAsmStmtClass:
    refuse({}, "inline assembly");
  default:
    return L.Cxx->lower(S);
  }
}

/// A label that later gotos name heads a loop, which ends with the last of
/// them.
void Statements::sequence(llvm::ArrayRef<const Stmt *> Steps) {
  auto HeadOf = [&](const Stmt *S) -> const LabelDecl * {
    const auto *Label = dyn_cast<LabelStmt>(S);
    return Label && Backward.contains(Label->getDecl()) ? Label->getDecl()
                                                        : nullptr;
  };
  while (!Steps.empty()) {
    const LabelDecl *Head = HeadOf(Steps.front());
    if (!Head || L.Active->Repeats.contains(Head)) {
      lower(Steps.front());
      Steps = Steps.drop_front();
      continue;
    }
    std::size_t Count = 1;
    for (std::size_t Inner = 0; Inner < Count; ++Inner)
      if (const LabelDecl *Label = HeadOf(Steps[Inner]))
        for (std::size_t I = Count; I < Steps.size(); ++I)
          forEachStatement(Steps[I], [&](const Stmt &S) {
            if (isa<GotoStmt>(S) && cast<GotoStmt>(S).getLabel() == Label)
              Count = I + 1;
          });
    receiveGotos(*Head);
    L.Loop->lower({Head->getLocation()}, [&](Scopes::Target Repeat) {
      Repeat.IsGhost = L.Specs.isGhost(*Steps.front());
      L.Active->Repeats[Head] = [this, Repeat](Site Jump) {
        L.Scope->jumpTo(Repeat, Jump);
      };
      sequence(Steps.take_front(Count));
      L.Active->Repeats.erase(Head);
    });
    Steps = Steps.drop_front(Count);
  }
}

void Statements::block(const CompoundStmt &S) {
  Scopes::Block Own(*L.Scope);
  sequence({S.body_begin(), S.body_end()});
  L.Claims->around(L.Specs.atEndOf(S), [] {});
  Own.close();
}

void Statements::lowerExpression(const StmtExpr &E,
                                 llvm::function_ref<void(const Expr *)> Yield) {
  const CompoundStmt &S = *E.getSubStmt();
  if (E.getType()->isVoidType())
    return block(S);
  const auto *Last = dyn_cast<Expr>(S.body_back());
  if (!Last)
    refuse(E.getBeginLoc(), "a statement expression that ends in this way");
  Scopes::Block Own(*L.Scope);
  sequence({S.body_begin(), S.body_end() - 1});
  annotated(*Last, [&] { Yield(Last); });
  L.Claims->around(L.Specs.atEndOf(S), [] {});
  Own.close();
}

void Statements::conditional(const IfStmt &S) {
  if (S.isConsteval())
    return lowerScoped(S.isNegatedConsteval() ? S.getThen() : S.getElse());
  Scopes::Block Own(*L.Scope);
  lower(S.getInit());
  lower(S.getConditionVariableDeclStmt());
  if (std::optional<const Stmt *> Taken = S.getNondiscardedCase(L.Context)) {
    lowerScoped(*Taken);
  } else {
    BlockId Then = Code.newBlock(), Else = Code.newBlock();
    BlockId After = Code.newBlock();
    L.Exprs->branch(S.getCond(), Then, Else);
    Code.moveTo(Then);
    lowerScoped(S.getThen());
    Code.jump(After);
    Code.moveTo(Else);
    lowerScoped(S.getElse());
    Code.enter(After);
  }
  Own.close();
}

void Statements::lowerLoopBody(const Stmt *Body, Scopes::Target Break,
                               Scopes::Target Continue) {
  llvm::SaveAndRestore Outer(BreakTo, Break);
  llvm::SaveAndRestore Next(ContinueTo, Continue);
  lowerScoped(Body);
}

void Statements::loop(const Stmt &S, const Stmt *Variable, const Expr *Test,
                      const Stmt *Body, const Expr *Step) {
  auto Iteration = [&](Scopes::Target Repeat) {
    llvm::SaveAndRestore NoBreak(BreakTo, {});
    llvm::SaveAndRestore NoContinue(ContinueTo, {});
    Scopes::Target Exit = L.Scope->targetHere(Code.newBlock());
    Scopes::Block Own(*L.Scope);
    auto GoOnIfTrue = [&] {
      if (!Test)
        return;
      BlockId On = Code.newBlock(), Off = Code.newBlock();
      L.Exprs->branch(Test, On, Off);
      Code.moveTo(Off);
      L.Scope->jumpTo(Exit, Test);
      Code.moveTo(On);
      Code[On].StartsIteration = true;
    };
    lower(Variable);
    if (!isa<DoStmt>(S))
      GoOnIfTrue();
    Scopes::Target Continue = L.Scope->targetHere(Code.newBlock());
    lowerLoopBody(Body, Exit, Continue);
    Code.enter(Continue.To);
    if (Step)
      L.Exprs->discard(Step);
    if (isa<DoStmt>(S))
      GoOnIfTrue();
    Own.close();
    Code.jump(Repeat.To);
    Code.moveTo(Exit.To);
  };
  const acsl::LoopAnnotation *Notes = L.Specs.loopAnnotation(S);
  const auto *Literal = dyn_cast_or_null<IntegerLiteral>(
      Test ? Test->IgnoreParenImpCasts() : Test);
  if (!Notes && Literal && Literal->getValue() == 0)
    return Iteration(L.Scope->targetHere(Code.newBlock()));
  L.Loop->lower({S.getBeginLoc(), Notes}, Iteration);
}

void Statements::selection(const SwitchStmt &S) {
  Scopes::Block Own(*L.Scope);
  lower(S.getInit());
  lower(S.getConditionVariableDeclStmt());
  Term Tested = Code.freeze(L.Exprs->value(S.getCond())[0]);
  Scopes::Target After = L.Scope->targetHere(Code.newBlock());
  Switch Cases{L.Scope->stack(), {}};
  BlockId Otherwise = After.To;
  for (const SwitchCase *C = S.getSwitchCaseList(); C;
       C = C->getNextSwitchCase()) {
    BlockId Edge = Cases.Edges[C] = Code.newBlock();
    const auto *Case = dyn_cast<CaseStmt>(C);
    if (!Case) {
      Otherwise = Edge;
      continue;
    }
    auto Bound = [&](const Expr *E) {
      QualType T = S.getCond()->getType();
      return wrap(Code.number(toInteger(E->EvaluateKnownConstInt(L.Context))),
                  L.Types.widthOf(T), T->isSignedIntegerOrEnumerationType());
    };
    Term Low = Bound(Case->getLHS());
    BlockId Next = Code.newBlock();
    SourceRange Written(Case->getKeywordLoc(), Case->getLHS()->getEndLoc());
    Code.branch(Case->getRHS()
                    ? Low <= Tested && Tested <= Bound(Case->getRHS())
                    : eq(Tested, Low),
                Edge, Next, {Written.getBegin(), Written, L.quote(Written)});
    Code.moveTo(Next);
  }
  Code.jump(Otherwise);
  llvm::SaveAndRestore Outer(InSwitch, &Cases);
  llvm::SaveAndRestore Break(BreakTo, After);
  lowerScoped(S.getBody());
  Code.enter(After.To);
  Own.close();
}

void Statements::mergeEdge(BlockId Edge, const Scopes::Stack &From, Site Jump) {
  BlockId Both = Code.newBlock();
  Code.jump(Both);
  Code.moveTo(Edge);
  L.Scope->arriveFrom(From, Jump);
  Code.enter(Both);
}

void Statements::jump(const GotoStmt &S) {
  const LabelDecl *Label = S.getLabel();
  if (L.InGhost && !L.Active->IsGhost)
    refuse({}, "'goto' in the ghost code of a real function");
  if (auto Loop = L.Active->Repeats.find(Label);
      Loop != L.Active->Repeats.end())
    return Loop->second(S.getGotoLoc());
  if (L.Active->Passed.contains(Label))
    refuse({}, "a jump back to a label in another block");
  BlockId Edge = Code.newBlock();
  Code.jump(Edge);
  L.Active->Gotos.emplace(Label, [this, Edge, From = L.Scope->stack(), &S] {
    mergeEdge(Edge, From, S.getGotoLoc());
  });
}

void Statements::receiveGotos(const LabelDecl &Label) {
  auto [First, Last] = L.Active->Gotos.equal_range(&Label);
  // The last goto shares the most with the code that falls through.
  for (auto &Waiting : llvm::reverse(llvm::make_range(First, Last)))
    Waiting.second();
  L.Active->Gotos.erase(First, Last);
  L.Active->Passed.insert(&Label);
}

void Statements::leave(const ReturnStmt &S) {
  Activation &Self = *L.Active;
  if (L.InGhost && !Self.IsGhost)
    throw Refusal{{S.getReturnLoc(),
                   {},
                   "ghost code cannot change where real code goes"}};
  QualType T = Self.Function->getReturnType();
  const Expr *Result = S.getRetValue();
  if (!Result && !T->isVoidType())
    refuse({}, "a 'return' without a value here");
  if (Self.ResultPlace)
    L.Inits->initialize(*Self.ResultPlace, Result);
  else if (T->isReferenceType())
    L.assign(Self.ResultParts, L.Exprs->address(Result).value(), T);
  else if (!T->isVoidType())
    L.assign(Self.ResultParts, L.Exprs->value(Result), T);
  else if (Result)
    L.Exprs->discard(Result);
  L.Scope->unwindTo(Self.ReturnDepth);
  Self.Return({S.getReturnLoc(), S.getSourceRange()});
}

} // namespace proviso::vcgen

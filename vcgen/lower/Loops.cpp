#include "vcgen/lower/Loops.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/infer/Guesses.h"
#include "vcgen/logic/Translator.h"
#include "vcgen/lower/Contracts.h"
#include "vcgen/lower/LoopFrame.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/SaveAndRestore.h"

namespace proviso::vcgen {

const Activation *Loops::libraryCall() const {
  const Activation *Outermost = nullptr;
  for (const Activation *A = L.Active;
       A->Caller && L.Context.getSourceManager().isInSystemHeader(
                        A->Function->getLocation());
       A = A->Caller)
    Outermost = A;
  return Outermost;
}

void Loops::lower(const LoopSource &Source, Iteration Once) {
  Activation &Self = *L.Active;
  LabelId Entry = Code.newLabel("LoopEntry");
  Code.mark(Entry);
  llvm::SaveAndRestore OuterEntry(Self.LoopEntry, {Entry});
  llvm::SaveAndRestore OuterCurrent(Self.LoopCurrent, {Entry});
  // A label inside means nothing outside: which iteration would it name?
  llvm::SaveAndRestore Labels(Self.Labels);
  auto Inside = std::make_shared<bool>(true);
  L.Scope->push({nullptr, [Inside, Where = Source.Location] {
                   if (*Inside)
                     refuse(Where, "a jump into a loop");
                 }});
  const Activation *Library = Source.Notes ? nullptr : libraryCall();
  // No guess would prove such code, and its errors would mean nothing to a
  // user.
  if (Library && Library == LoopingLibrary)
    refuse(Library->CallSite.Location,
           "this use of " + quoted(*Library->Function) +
               ", which has no contract,",
           Library->CallSite.Range);
  llvm::SaveAndRestore Outer(LoopingLibrary, Library);
  L.Out.HasBareLoops |= !Source.Notes;
  if (L.Purpose.Unroll || (L.Purpose.Exhaust && !Source.Notes))
    unroll(Source, Once);
  else
    cut(Source, Once);
  *Inside = false;
}

void Loops::requireInvariants(const LoopSource &Source, bool OnEntry) {
  std::string Holds = OnEntry ? " holds on entry" : " is preserved";
  std::string Fails =
      OnEntry ? " can be false on entry" : " can be false after an iteration";
  if (Source.Invariant)
    L.require(Source.Invariant, ObligationKind::Invariant, Source.Location,
              "the loop stays within its range",
              "the loop can leave its range");
  if (!Source.Notes)
    return;
  for (const acsl::Clause &C : Source.Notes->Invariants)
    L.Claims->require(
        C, L.Claims->inBody(), L.Claims->guardOf(C),
        {ObligationKind::Invariant, "loop invariant", Holds, Fails});
}

void Loops::unroll(const LoopSource &Source, Iteration Once) {
  const unsigned MostBlocks = L.Purpose.Exhaust ? 3000 : 20000;
  BlockId After = Code.newBlock();
  for (unsigned Round = 0; Round <= L.Purpose.Unroll + L.Purpose.Exhaust;
       ++Round) {
    if (Code.Blocks.size() > MostBlocks)
      refuse(Source.Location, "unrolling so much");
    Code.mark(*(L.Active->LoopCurrent = Code.newLabel("LoopCurrent")));
    if (!L.Purpose.SkipInvariants)
      requireInvariants(Source, /*OnEntry=*/Round == 0);
    llvm::SaveAndRestore Passed(L.Active->Passed);
    Scopes::Target Repeat = L.Scope->targetHere(Code.newBlock());
    Once(Repeat);
    Code.jump(After);
    Code.moveTo(Repeat.To);
  }
  if (L.Purpose.Exhaust)
    L.require(Code.truth(false), ObligationKind::Termination, Source.Location,
              "this loop ends", "this loop can run for longer");
  Code.moveTo(After);
}

void Loops::cut(const LoopSource &Source, Iteration Once) {
  Activation &Self = *L.Active;
  const acsl::LoopAnnotation *Notes = Source.Notes;
  LabelId Entry = *Self.LoopEntry;
  requireInvariants(Source, /*OnEntry=*/true);
  const Watch *Watched = L.Watched;

  // These blocks are filled once the body has shown what it changes.
  CutLoop Cut{Source.Location, Entry, Code.current()};
  BlockId Forget = Code.newBlock();
  Code.enter(Forget);
  Code.enter(Cut.Head = Code.newBlock());
  Code.mark(*(Self.LoopCurrent = Cut.Current = Code.newLabel("LoopCurrent")));
  L.abstractedBy(Source.Location, "the invariant of this loop");
  if (L.Context.getSourceManager().isInSystemHeader(Source.Location))
    L.Doubt = "a loop in a library's function that has no contract";
  if (Source.Invariant)
    Code.assume(Source.Invariant);
  if (Notes)
    for (const acsl::Clause &C : Notes->Invariants)
      L.Claims->assume(C, L.Claims->inBody(), L.Claims->guardOf(C));
  const acsl::Clause *Variant =
      Notes && Notes->Variant ? &*Notes->Variant : nullptr;
  Term MustEnd = L.Claims->mustTerminate();
  auto Measure = [&] {
    return Variant
               ? Translator(L.Logic, L.Claims->inBody()).term(*Variant->Body)
               : Source.Variant;
  };
  Term Before = Variant || Source.Variant ? Code.freeze(Measure()) : Term();

  LoopFrame Frame(L);
  Code.enter(Code.newBlock());
  Scopes::Target Repeat = L.Scope->targetHere(Code.newBlock());
  Once(Repeat);
  BlockId After = Code.current();
  Frame.analyze(Repeat.To);
  Code[Repeat.To].Repeats = Cut.Head;

  const acsl::Locations *Written =
      Notes && Notes->Assigns ? &*Notes->Assigns : nullptr;
  llvm::SaveAndRestore Scope(L.Watched, Watched);
  Code.moveTo(Forget);
  Self.LoopCurrent = Entry;
  Code.Foreseen = Code.position();
  Frame.forget(Written, Entry);
  L.Cxx->forgetInLoop(Frame, Entry);
  Code.Foreseen.reset();

  Code.moveTo(Cut.Latch = Repeat.To);
  if (Written)
    Frame.require(*Written, Entry);
  // The invariant is that of the next iteration, which starts here.
  Code.mark(*(Self.LoopCurrent = Code.newLabel("LoopCurrent")));
  requireInvariants(Source, /*OnEntry=*/false);
  if (L.Purpose.GuessEverywhere || !Notes || Notes->Invariants.empty())
    guessInvariants(L, Cut, Frame);
  else
    L.Out.HasUnguessedLoops = true;

  if (Before) {
    Site Where = Variant ? Site(Variant->Body->Location, Variant->Body->Range)
                         : Source.Location;
    std::string What = Variant
                           ? "loop variant '" + Variant->Body->Spelling + "'"
                           : "the loop's counter";
    L.require(implies(MustEnd, Before >= 0), ObligationKind::Termination, Where,
              What + " is not negative",
              What + " can be negative while the loop goes on");
    L.require(implies(MustEnd, Measure() < Before), ObligationKind::Termination,
              Where, What + " decreases", What + " can fail to decrease");
  } else if (!MustEnd.isFalse()) {
    Term Ends = guessVariants(L, Cut, Frame, MustEnd) ||
                L.approximate("a 'loop variant', and none was given or found",
                              Sort::Bool);
    L.require(implies(MustEnd, Ends), ObligationKind::Termination,
              Source.Location, "this loop ends", "this loop can run for ever");
  }
  Code.moveTo(After);
}

} // namespace proviso::vcgen

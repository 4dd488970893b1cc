// What verifying a unit yields, in the words of the user's source.

#ifndef PROVISO_VCGEN_VERDICTS_H
#define PROVISO_VCGEN_VERDICTS_H

#include "clang/Basic/SourceLocation.h"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace proviso::vcgen {

enum class Verdict : std::uint8_t {
  Proved,
  Conditional,
  Failed,
  Unknown,
  Unsupported
};

enum class ObligationKind : std::uint8_t {
  Precondition,
  Postcondition,
  Assertion,
  Invariant,
  Termination,
  Assigns,
  Behaviors,
  Lemma,
  Memory,
  Overflow,
  Division,
  Shift,
  Uninitialized,
  Return,
  Exception
};

/// The names that the report uses.
const char *nameOf(Verdict V);
const char *nameOf(ObligationKind K);

/// A finished sentence about a place in Specifications::context().
struct Message {
  clang::SourceLocation Location;
  clang::SourceRange Range;
  std::string Text;
  /// Text to insert at Location, as a fix-it.
  std::string Insertion = {};
};

struct ObligationResult {
  ObligationKind Kind = ObligationKind::Assertion;
  /// Proved, Failed or Unknown.
  Verdict Outcome = Verdict::Unknown;
  /// The text is the error, without its tag, unless the outcome is Proved.
  Message Error;
  /// When Failed: source expressions and their values. It may be empty.
  std::vector<std::pair<std::string, std::string>> Counterexample;
  /// When Failed: the branches taken, in order.
  std::vector<Message> Path;
  /// What to show after the counterexample.
  std::vector<Message> Notes;
  std::vector<std::string> Procedures, Lemmas;
  std::uint64_t Steps = 0;
  bool FromCache = false;
  /// The obligation as an SMT-LIB script, if Options::WriteSmt.
  std::string Smt;
  /// A program that fails on the counterexample, if Options::Replay.
  std::string Reproducer;
};

/// Something that a proof takes on trust.
struct Assumption {
  enum Kind : std::uint8_t { Contract, LibraryContract, Axiom, Admit, Model };
  Kind K = Model;
  /// The function or axiom, if any; and the phrase: "the contract of memcpy".
  std::string Subject, Text;
};

struct UnitResult {
  Verdict Outcome = Verdict::Unknown;
  std::vector<ObligationResult> Obligations;
  std::vector<Assumption> Assumes;
  /// When Unsupported: what is not modelled. For a malformed annotation it
  /// repeats the location and text of one of Specifications::defects().
  Message Refusal;
  /// Notes for each of the unit's errors: which instantiation this is.
  std::vector<Message> Context;
  /// A warning and its notes each: contradictory assumptions, for example.
  std::vector<std::vector<Message>> Warnings;
  /// Inferred annotations, if Options::Suggest.
  std::vector<Message> Suggestions;
  /// Indices, among findUnits' result, of the lemmas that the proofs used. A
  /// Proved unit is Conditional unless all of them are Proved.
  std::vector<unsigned> LemmasUsed;
  /// The intermediate form, if Options::WriteIr.
  std::string Ir;
};

} // namespace proviso::vcgen

#endif

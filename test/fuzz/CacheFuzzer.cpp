// Reads what one process leaves for another: a cache entry, or a report.

#include "plugin/support/ProofCache.h"
#include "plugin/support/Report.h"
#include "test/fuzz/Fuzzer.h"

#include "llvm/Support/raw_ostream.h"

using namespace llvm;
using namespace proviso;

static std::string asJson(const report::Report &R) {
  std::string Json;
  raw_string_ostream Out(Json);
  report::writeJson(Out, R.Errors, [&](report::UnitVisitor Visit) {
    for_each(R.Units, Visit);
  });
  return Json;
}

void tryInput(StringRef Input) {
  // By tracing comparisons, the fuzzer can learn the right seal.
  if (auto Proof = unsealEntry("name", Input))
    require(sealEntry("name", *Proof) == Input);
  std::string Entry = sealEntry("name", Input);
  require(unsealEntry("name", Entry) == Input);
  require(!unsealEntry("name", StringRef(Entry).drop_back()));

  report::Report AsText{.Errors = {{.Message = Input.str()}}};
  report::Report Read =
      expectedToStdOptional(report::parseReport(Input)).value_or(AsText);
  std::string Json = asJson(Read);
  require(asJson(cantFail(report::parseReport(Json))) == Json);
}

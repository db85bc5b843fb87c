// libFuzzer's way in. RXCHECK_PARSER names the parser.
#include <cstdint>

#include "support/errors/error.h"
#include "support/text/strings.h"
#include "tests/fuzz/parsers.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const auto& parser = rxcheck::parsers().at(rxcheck::environment("RXCHECK_PARSER"));
  try {
    parser(std::string(data, data + size));
  } catch (const rxcheck::Error&) {
    // Bad input is to be refused in just this way.
  }
  return 0;
}

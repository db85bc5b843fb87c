#include "support/errors/error.h"
#include "tests/fuzz/parsers.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// Those named seed start the fuzzer off, and the others each broke a parser.
TEST(FuzzInputs, AreReadOrRefusedWithAnError) {
  for (const auto& [name, parser] : parsers()) {
    for (const auto& file : std::filesystem::directory_iterator(sourcePath("tests/fuzz/inputs/" + name))) {
      const std::string error = errorOf([&parser = parser, &file] { parser(readWhole(file.path())); });
      EXPECT_TRUE(error == "no error" || !file.path().filename().string().starts_with("seed"))
          << file.path() << ": " << error;
    }
  }
}

}  // namespace
}  // namespace rxcheck

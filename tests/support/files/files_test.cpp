#include <thread>

#include "support/files/write.h"
#include "support/yaml/yaml_file.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Files : public testing::Test, protected Scratch {};

std::string repeated(std::string_view text, size_t count) {
  return replaced(std::string(count, '@'), '@', text);
}

TEST_F(Files, TextIsTheSameHoweverItIsSavedAndIsSavedAgainAlike) {
  using namespace std::string_literals;
  for (const std::string& bytes : {"é\nb\n"s, "\ufeffé\r\nb\r\n"s, "é\rb\r"s,
                                   "\xff\xfe\xe9\0\r\0\n\0b\0\r\0\n\0"s, "\xfe\xff\0\xe9\0\n\0b\0\n"s}) {
    const TextFile file = readText(write("a.txt", bytes));
    EXPECT_EQ(file.text, "é\nb\n") << visible(bytes);
    EXPECT_EQ(file.savedAlike(file.text), bytes);
  }
  EXPECT_EQ(readText(write("a.txt", "a\rb\xff\n")).text, "a\rb\xff\n");
  EXPECT_THAT(errorOf([&] { readText(write("a.txt", "\xff\xfe\0\xd8x\0"s)); }),
              HasSubstr("a.txt: it is not text in the encoding UTF-16LE"));
  EXPECT_THAT(errorOf([&] { readText(path()); }), HasSubstr("Is a directory"));
}

TEST_F(Files, ALockKeepsEveryWritersChangeAndLeavesNothing) {
  const std::string file = write("list", "");
  std::vector<std::jthread> writers(8);
  for (std::jthread& writer : writers) {
    writer = std::jthread([&file] {
      for (int round = 0; round < 5; ++round) {
        const FileLock lock(file);
        writeWhole(file, readBytes(file) + "x");
      }
    });
  }
  writers.clear();
  EXPECT_EQ(read("list").size(), 40U);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(path()), {}), 1);
}

TEST(Yaml, WhatWouldTakeTooMuchMemoryIsRefused) {
  const auto errorIn = [](const std::string& text) { return errorOf([&text] { YamlFile("a.yaml", text); }); };
  EXPECT_EQ(errorIn("a:\n- [" + repeated(",", 1'100'000) + "]"),
            "a.yaml:2: a list or a mapping in brackets has more than 1,000,000 items");
  EXPECT_THAT(errorIn(repeated("[", 1'100'000)), HasSubstr("in brackets has more than"));
  EXPECT_EQ(errorIn("a: [" + repeated(",", 4'100'000) + "]"),
            "a.yaml:1: the file has more than 4,000,000 values");
  // JSON is read piece by piece, though all of it is in brackets.
  EXPECT_EQ(errorIn("{\"a\": [" + repeated("\",,,,,,,,,,\",", 110'000) + "1]}"), "no error");
}

}  // namespace
}  // namespace rxcheck

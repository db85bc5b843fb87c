#include "harness/run/edge_map.h"

#include <fmt/format.h>
#include <sys/shm.h>

#include <bit>
#include <system_error>
#include <utility>

#include "regex/limits/error.h"

namespace rxcheck {

EdgeMap::EdgeMap() : id_(shmget(IPC_PRIVATE, kSize, IPC_CREAT | 0600)), seen_(kSize) {
  void* const memory = shmat(id_, nullptr, 0);
  if (reinterpret_cast<intptr_t>(memory) == -1)
    throw Error("cannot share memory with the target: " + std::generic_category().message(errno));
  // Linux still lets others attach it, and frees it with the last of them, however they end.
  shmctl(id_, IPC_RMID, nullptr);
  counts_ = {static_cast<uint64_t*>(memory), kSize / sizeof(uint64_t)};
}

EdgeMap::~EdgeMap() { shmdt(counts_.data()); }

std::vector<std::string> EdgeMap::variables() const {
  return {fmt::format("__AFL_SHM_ID={}", id_), fmt::format("AFL_MAP_SIZE={}", kSize)};
}

bool EdgeMap::takeNews() {
  bool isNews = false;
  for (size_t word = 0; word < counts_.size(); ++word) {
    uint64_t counts = std::exchange(counts_[word], 0);
    for (size_t edge = word * sizeof counts; counts != 0; ++edge, counts >>= 8) {
      const uint8_t size = std::bit_floor(static_cast<uint8_t>(counts));
      reached_ += seen_[edge] == 0 && size != 0 ? 1 : 0;
      isNews = isNews || (size & ~seen_[edge]) != 0;
      seen_[edge] |= size;
    }
  }
  return isNews;
}

}  // namespace rxcheck

#include "impls/process/edge_map.h"

#include <fmt/format.h>
#include <sys/shm.h>

#include <system_error>
#include <utility>

#include "regex/limits/error.h"

namespace rxcheck {

EdgeMap::EdgeMap() : id_(shmget(IPC_PRIVATE, kSize, IPC_CREAT | 0600)), seen_(kSize / sizeof(uint64_t)) {
  void* const memory = shmat(id_, nullptr, 0);
  if (reinterpret_cast<intptr_t>(memory) == -1)
    throw Error("cannot share memory with the target: " + std::generic_category().message(errno));
  // Linux still lets others attach it, and frees it with the last of them, however they end.
  shmctl(id_, IPC_RMID, nullptr);
  counts_ = {static_cast<uint64_t*>(memory), seen_.size()};
}

EdgeMap::~EdgeMap() { shmdt(counts_.data()); }

std::vector<std::string> EdgeMap::variables() const {
  return {fmt::format("__AFL_SHM_ID={}", id_), fmt::format("AFL_MAP_SIZE={}", kSize)};
}

bool EdgeMap::takeNews() {
  const size_t before = reached_;
  for (size_t word = 0; word < counts_.size(); ++word) {
    if (counts_[word] == 0) continue;
    const uint64_t fresh = std::exchange(counts_[word], 0) & ~seen_[word];
    for (uint64_t edge = 0xff; fresh != 0 && edge != 0; edge <<= 8) {
      if ((fresh & edge) == 0) continue;
      seen_[word] |= edge;
      ++reached_;
    }
  }
  return reached_ > before;
}

}  // namespace rxcheck

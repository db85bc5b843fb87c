// Does numbered pieces of work on several threads, and hands the results to the calling thread in order. What
// is decided from them is then the same for any number of threads.
#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace rxcheck {

template <typename Result>
class InOrder {
 public:
  // Gives a result for each of `count` pieces. `worker` is 0 on the calling thread, which takes its share,
  // and below `jobs` on the others.
  using Work = std::function<std::vector<Result>(size_t worker, size_t first, size_t count)>;

  // Quick pieces are handed out several at a time. Each job may get `lookAhead` such lots ahead of the result
  // that is due.
  InOrder(size_t count, size_t jobs, Work work, size_t lookAhead, size_t largestLot)
      : count_(count), lookAhead_(lookAhead * jobs), largestLot_(largestLot), work_(std::move(work)) {
    for (size_t worker = 1; worker < jobs; ++worker) {
      helpers_.emplace_back([this, worker](const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        while (changed_.wait(lock, stop, [this] { return hasWork(); }) && !stop.stop_requested())
          doLot(worker, lock);
      });
    }
  }

  // The next result, or whatever its work threw. There must be one left.
  Result next() {
    if (used_ == lot_.size()) {
      std::unique_lock lock(mutex_);
      while (!done_.contains(taken_)) hasWork() ? doLot(0, lock) : changed_.wait(lock);
      lot_ = done_.extract(taken_++).mapped().get();
      used_ = 0;
      changed_.notify_all();
    }
    return std::move(lot_[used_++]);
  }

 private:
  static constexpr std::chrono::milliseconds kTimeForLot{40};

  bool hasWork() const { return handedOut_ < count_ && started_ < taken_ + lookAhead_; }

  void doLot(size_t worker, std::unique_lock<std::mutex>& lock) {
    const size_t number = started_++;
    const size_t size = std::min(lotSize_, count_ - handedOut_);
    const size_t first = std::exchange(handedOut_, handedOut_ + size);
    lock.unlock();
    const auto start = std::chrono::steady_clock::now();
    std::packaged_task<std::vector<Result>(size_t, size_t, size_t)> task(std::cref(work_));
    task(worker, first, size);
    const bool wasQuick = std::chrono::steady_clock::now() - start < kTimeForLot;
    lock.lock();
    lotSize_ = std::clamp<size_t>(wasQuick ? size + 1 + size / 8 : size * 3 / 4, 1, largestLot_);
    done_.emplace(number, task.get_future());
    changed_.notify_all();
  }

  size_t count_;
  size_t lookAhead_;
  size_t largestLot_;
  Work work_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  size_t lotSize_ = 1;
  size_t handedOut_ = 0;  // pieces
  size_t started_ = 0;    // lots
  size_t taken_ = 0;
  std::map<size_t, std::future<std::vector<Result>>> done_;
  std::vector<Result> lot_;  // the calling thread's own
  size_t used_ = 0;
  std::vector<std::jthread> helpers_;  // last, so that they are joined first
};

}  // namespace rxcheck

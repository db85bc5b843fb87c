// Does numbered pieces of work on several threads, and hands the results to the calling thread in order. What
// is decided from them is then the same for any number of threads.
#pragma once

#include <condition_variable>
#include <functional>
#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace rxcheck {

template <typename Result>
class InOrder {
 public:
  // `worker` is 0 on the calling thread, which takes its share, and below `jobs` on the others.
  using Work = std::function<Result(size_t worker, size_t index)>;

  // Each job may get `lookAhead` pieces ahead of the result that is due.
  InOrder(size_t count, size_t jobs, Work work, size_t lookAhead = 32)
      : count_(count), lookAhead_(lookAhead * jobs), work_(std::move(work)) {
    for (size_t worker = 1; worker < jobs; ++worker) {
      helpers_.emplace_back([this, worker](const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        while (changed_.wait(lock, stop, [this] { return hasWork(); }) && !stop.stop_requested())
          doOne(worker, lock);
      });
    }
  }

  // The next result, or whatever its work threw. There must be one left.
  Result next() {
    std::unique_lock lock(mutex_);
    while (!done_.contains(taken_)) hasWork() ? doOne(0, lock) : changed_.wait(lock);
    std::future<Result> result = std::move(done_.extract(taken_++).mapped());
    changed_.notify_all();
    lock.unlock();
    return result.get();
  }

 private:
  bool hasWork() const { return started_ < count_ && started_ < taken_ + lookAhead_; }

  void doOne(size_t worker, std::unique_lock<std::mutex>& lock) {
    const size_t index = started_++;
    lock.unlock();
    std::packaged_task<Result(size_t, size_t)> task(std::cref(work_));
    task(worker, index);
    lock.lock();
    done_.emplace(index, task.get_future());
    changed_.notify_all();
  }

  size_t count_;
  size_t lookAhead_;
  Work work_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  size_t started_ = 0;
  size_t taken_ = 0;
  std::map<size_t, std::future<Result>> done_;
  std::vector<std::jthread> helpers_;  // last, so that they are joined first
};

}  // namespace rxcheck

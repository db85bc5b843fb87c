// Preloaded into a tool that takes one pattern for each run, such as grep, so that it is loaded only once. It
// stops the tool before main, and forks a copy for each request, which then starts as the tool always does.
//
// RXCHECK_PREFORK names a datagram socket. A request is the further arguments, each ended by a zero byte, and
// the reply is the copy's wait status. A first reply says that this library was loaded.

#include <dlfcn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <clocale>
#include <cstdlib>
#include <cstring>
#include <cwchar>

namespace {

// They are static, so that the tool need not load C++'s library.
std::array<char, 1 << 17> request;
std::array<char*, 64> arguments;

// The C library keeps the files of a locale that it has once read.
void readLocale() {
  if (std::setlocale(LC_ALL, "") != nullptr) static_cast<void>(std::btowc(0x80));  // NOLINT(concurrency-*)
  static_cast<void>(std::setlocale(LC_ALL, "C"));                                  // NOLINT(concurrency-*)
}

// Returns only in a copy, with the size of its request.
size_t forkForEachRequest(int channel) {
  for (int status = 0; send(channel, &status, sizeof status, 0) > 0;) {
    const ssize_t size = recv(channel, request.data(), request.size(), 0);
    const pid_t copy = size > 0 ? fork() : -1;
    if (copy == 0) return size;
    if (copy < 0 || waitpid(copy, &status, 0) < 0) break;
  }
  _exit(0);
}

}  // namespace

// NOLINTNEXTLINE(*-reserved-identifier,readability-identifier-naming): it stands in for the C library's.
extern "C" int __libc_start_main(void* start, int count, char** given, void* init, void* fini,
                                 void* loaderFini, void* stackEnd) {
  const int channel = static_cast<int>(std::strtol(secure_getenv("RXCHECK_PREFORK"), nullptr, 10));
  unsetenv("LD_PRELOAD");  // NOLINT(concurrency-mt-unsafe): there is one thread
  readLocale();
  const size_t size = forkForEachRequest(channel);
  close(channel);

  size_t taken = 0;
  for (; given[taken] != nullptr && taken + 1 < arguments.size(); ++taken) arguments[taken] = given[taken];
  for (size_t at = 0; at < size && taken + 1 < arguments.size(); at += std::strlen(&request[at]) + 1)
    arguments[taken++] = &request[at];
  count = static_cast<int>(taken);
  const auto real = reinterpret_cast<decltype(&__libc_start_main)>(dlsym(RTLD_NEXT, "__libc_start_main"));
  return real(start, count, arguments.data(), init, fini, loaderFini, stackEnd);
}

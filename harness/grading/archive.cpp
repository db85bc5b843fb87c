#include "harness/grading/archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <memory>

#include "impls/process/descriptor.h"
#include "impls/process/interrupt.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Archive = std::unique_ptr<archive, int (*)(archive*)>;

constexpr size_t kMaxDepth = 64;

// libarchive gives names in the thread's locale, and loses those that it cannot spell there.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const auto kLocale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    before_ = uselocale(kLocale);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(before_); }

 private:
  locale_t before_;
};

bool leadsOutside(const fs::path& path) {
  const fs::path normal = path.lexically_normal();
  return normal.is_absolute() || (!normal.empty() && *normal.begin() == "..");
}

class Unpacker {
 public:
  Unpacker(const fs::path& source, fs::path into)
      : source_(fs::weakly_canonical(source)),
        into_(std::move(into)),
        isFolder_(fs::is_directory(source_)),
        reader_(isFolder_ ? archive_read_disk_new() : archive_read_new(), archive_read_free) {}

  uint64_t run() && {
    fs::create_directory(into_);
    if (isFolder_) {
      check(archive_read_disk_open(reader_.get(), source_.c_str()));
    } else {
      // Only what libarchive decodes itself: for other filters it would start programs.
      for (const auto support : {archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
                                 archive_read_support_filter_xz, archive_read_support_filter_zstd,
                                 archive_read_support_format_tar, archive_read_support_format_zip,
                                 archive_read_support_format_7zip, archive_read_support_format_rar,
                                 archive_read_support_format_rar5, archive_read_support_format_empty}) {
        support(reader_.get());
      }
      if (!fs::is_regular_file(source_)) throw BadSubmission("it is not a file that can be read");
      check(archive_read_open_filename(reader_.get(), source_.c_str(), 65536));
    }
    for (archive_entry* entry = nullptr;
         check(archive_read_next_header(reader_.get(), &entry)) != ARCHIVE_EOF;)
      add(entry);
    // Links come last, so that nothing is ever written through one.
    for (const auto& [path, target] : links_) addLink(path, target);
    return hash_;
  }

 private:
  template <typename Status>
  Status check(Status status, Status least = ARCHIVE_WARN) const {
    if (status >= least && status != ARCHIVE_RETRY) return status;
    const char* why = archive_error_string(reader_.get());
    throw BadSubmission(fmt::format("the {} cannot be read: {}", isFolder_ ? "folder" : "archive",
                                    visible(why != nullptr ? why : "it is corrupt")));
  }

  fs::path pathInside(const char* name) const {
    if (name == nullptr) throw BadSubmission("the archive has a name that cannot be read");
    // Some zip tools on Windows write \ between folders.
    const fs::path path =
        isFolder_ ? fs::path(name).lexically_relative(source_) : fs::path(replaced(name, '\\', "/"));
    if (leadsOutside(path))
      throw BadSubmission(
          fmt::format("the archive climbs out of its folder: {}", inQuotes(clipped(name, 200))));
    if (std::distance(path.begin(), path.end()) > std::ptrdiff_t{kMaxDepth})
      throw BadSubmission(fmt::format("it has folders nested more than {} deep", kMaxDepth));
    return path.lexically_normal();
  }

  void add(archive_entry* entry) {
    if (interrupted()) throw Interrupted();
    if (++files_ > kMaxUnpackedFiles)
      throw BadSubmission(fmt::format("it has more than {} files", withCommas(kMaxUnpackedFiles)));
    const fs::path path = pathInside(archive_entry_pathname(entry));
    const auto type = archive_entry_filetype(entry);
    if (isFolder_ && type == AE_IFDIR) archive_read_disk_descend(reader_.get());

    std::error_code failed;
    fs::create_directories(into_ / (type == AE_IFDIR ? path : path.parent_path()), failed);
    checkPlaced(path, failed);
    if (const char* original = archive_entry_hardlink(entry)) {
      fs::create_hard_link(into_ / pathInside(original), into_ / path, failed);
      checkPlaced(path, failed);
    } else if (type == AE_IFLNK && archive_entry_symlink(entry) != nullptr) {
      links_[path] = archive_entry_symlink(entry);
      hash_ += hashOf(links_[path].string(), hashOf(path.string()));
    } else if (type == AE_IFREG) {
      count(archive_entry_size(entry), false);
      addFile(path);
    }
  }

  // Every file is executable, since a zip file from Windows cannot say which are.
  void addFile(const fs::path& path) {
    const Descriptor file(open((into_ / path).c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0755));
    if (!file.isOpen()) checkPlaced(path, {errno, std::generic_category()});
    uint64_t hash = hashOf(path.string());
    std::array<char, 65536> block{};
    while (const la_ssize_t length =
               check<la_ssize_t>(archive_read_data(reader_.get(), block.data(), block.size()), 0)) {
      count(length, true);
      if (write(file.number(), block.data(), length) != length)
        throw Error("cannot write a private copy: the disk may be full");
      hash = hashOf({block.data(), static_cast<size_t>(length)}, hash);
    }
    // A sum, so that the order of the files does not matter.
    hash_ += hash;
  }

  void addLink(const fs::path& path, const fs::path& target) const {
    const fs::path place = into_ / path;
    if (fs::exists(fs::symlink_status(place)))
      throw BadSubmission(fmt::format("the archive writes through the link {}", inQuotes(path.string())));
    std::error_code ignored;
    if (!leadsOutside(path.parent_path() / target))
      fs::create_symlink(target.lexically_normal(), place, ignored);
  }

  void count(int64_t bytes, bool written) {
    if (bytes_ + bytes > kMaxUnpackedBytes)
      throw BadSubmission(fmt::format("it unpacks to more than {} MiB", kMaxUnpackedBytes >> 20));
    if (written) bytes_ += bytes;
  }

  static void checkPlaced(const fs::path& path, const std::error_code& failed) {
    if (failed == std::errc::no_space_on_device) throw Error("cannot write a private copy: the disk is full");
    if (failed)
      throw BadSubmission(
          fmt::format("cannot unpack {}: {}", inQuotes(clipped(path.string(), 200)), failed.message()));
  }

  Utf8Locale locale_;
  fs::path source_;
  fs::path into_;
  bool isFolder_;
  Archive reader_;
  std::map<fs::path, fs::path> links_;
  size_t files_ = 0;
  size_t bytes_ = 0;
  uint64_t hash_ = 0;
};

}  // namespace

std::optional<std::string> archiveStem(const std::string& fileName) {
  for (const std::string_view extension :
       {".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".tar", ".tgz", ".zip", ".7z", ".rar", ".gz"}) {
    if (lowercase(fileName).ends_with(extension))
      return fileName.substr(0, fileName.size() - extension.size());
  }
  return std::nullopt;
}

uint64_t unpack(const fs::path& source, const fs::path& into) { return Unpacker(source, into).run(); }

std::string zipOf(const std::map<std::string, std::string>& files) {
  const Utf8Locale locale;
  std::string bytes;
  const Archive writer(archive_write_new(), archive_write_free);
  const auto check = [&writer](auto status) {
    if (status < ARCHIVE_WARN)
      throw Error(fmt::format("cannot make a zip file: {}", archive_error_string(writer.get())));
  };
  const auto append = [](archive*, void* out, const void* data, size_t length) {
    static_cast<std::string*>(out)->append(static_cast<const char*>(data), length);
    return static_cast<la_ssize_t>(length);
  };
  check(archive_write_set_format_zip(writer.get()));
  check(archive_write_set_bytes_in_last_block(writer.get(), 1));
  check(archive_write_open(writer.get(), &bytes, nullptr, append, nullptr));
  for (const auto& [path, contents] : files) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), path.c_str());
    archive_entry_set_mode(entry.get(), AE_IFREG | 0755);
    archive_entry_set_size(entry.get(), std::ssize(contents));
    check(archive_write_header(writer.get(), entry.get()));
    check(archive_write_data(writer.get(), contents.data(), contents.size()));
  }
  check(archive_write_close(writer.get()));
  return bytes;
}

}  // namespace rxcheck

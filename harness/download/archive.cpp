#include "harness/download/archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <memory>

#include "impls/process/exhaustion.h"
#include "impls/process/interrupt.h"
#include "support/files/descriptor.h"
#include "support/text/strings.h"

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

// The rest of the archive is not affected.
struct BadEntry : BadSubmission {
  using BadSubmission::BadSubmission;
};

class Extraction {
 public:
  // `fromDisk` reads a file as itself, and not as an archive. `into` is then its new name.
  Extraction(Unpacker& tally, const fs::path& source, fs::path into, bool fromDisk)
      : tally_(tally),
        source_(fs::weakly_canonical(source)),
        into_(std::move(into)),
        fromDisk_(fromDisk),
        reader_(fromDisk ? archive_read_disk_new() : archive_read_new(), archive_read_free) {}

  void run() && {
    if (fromDisk_) {
      check(archive_read_disk_open(reader_.get(), source_.c_str()));
    } else {
      openArchive();
    }
    for (archive_entry* entry = nullptr;
         check(archive_read_next_header(reader_.get(), &entry)) != ARCHIVE_EOF;)
      orList([&] { add(entry); });
    // Links come last, so that nothing is ever written through one.
    for (const auto& link : links_) orList([&] { addLink(link.first, link.second); });
  }

 private:
  void openArchive() {
    // Only what libarchive decodes itself: for other filters it would start programs.
    for (const auto support :
         {archive_read_support_filter_gzip, archive_read_support_filter_bzip2, archive_read_support_filter_xz,
          archive_read_support_filter_zstd, archive_read_support_format_tar, archive_read_support_format_zip,
          archive_read_support_format_7zip, archive_read_support_format_rar, archive_read_support_format_rar5,
          archive_read_support_format_empty, archive_read_support_format_raw}) {
      support(reader_.get());
    }
    if (!fs::is_regular_file(source_)) throw BadSubmission("it is not a file that can be read");
    fs::create_directories(into_);
    check(archive_read_open_filename(reader_.get(), source_.c_str(), 65536));
  }

  template <typename Action>
  void orList(const Action& action) {
    try {
      action();
    } catch (const BadEntry& error) {
      if (!tally_.isDownload) throw;
      tally_.refused.emplace_back(error.what());
    }
  }

  template <typename Status>
  Status check(Status status, Status least = ARCHIVE_WARN) const {
    if (status >= least && status != ARCHIVE_RETRY) return status;
    const char* why = archive_error_string(reader_.get());
    const std::string message = fmt::format("the {} cannot be read: {}", fromDisk_ ? "folder" : "archive",
                                            visible(why != nullptr ? why : "it is corrupt"));
    const int error = archive_errno(reader_.get());
    if (error == EACCES || isMachineFailure(error))
      throw Error(fmt::format("{}: {}", message, std::generic_category().message(error)));
    // Only an archive can be corrupt.
    if (fromDisk_) throw Error(message);
    throw BadSubmission(message);
  }

  fs::path pathInside(const char* name) const {
    if (name == nullptr) throw BadEntry("the archive has a name that cannot be read");
    // Some zip tools on Windows write \ between folders, and Dropbox names the top folder /.
    const std::string slashed = replaced(name, '\\', "/");
    const fs::path path = fromDisk_        ? fs::path(name).lexically_relative(source_)
                          : slashed == "/" ? fs::path(".")
                                           : fs::path(slashed);
    if (leadsOutside(path))
      throw BadEntry(fmt::format("the archive climbs out of its folder: {}", inQuotes(clipped(name, 200))));
    if (std::distance(path.begin(), path.end()) > std::ptrdiff_t{kMaxDepth})
      throw BadEntry(fmt::format("it has folders nested more than {} deep", kMaxDepth));
    return path.lexically_normal();
  }

  // main.py.gz holds one file, which has no name of its own.
  fs::path pathOf(archive_entry* entry) const {
    if (fromDisk_ || archive_format(reader_.get()) != ARCHIVE_FORMAT_RAW)
      return pathInside(archive_entry_pathname(entry));
    if (archive_filter_code(reader_.get(), 0) == ARCHIVE_FILTER_NONE)
      throw BadSubmission("the archive cannot be read: its format is not known");
    return pathInside(source_.stem().c_str());
  }

  fs::path placeOf(const fs::path& path) const { return path == "." ? into_ : into_ / path; }

  void add(archive_entry* entry) {
    if (interrupted()) throw Interrupted();
    if (const size_t most = tally_.isDownload ? kMaxDownloadFiles : kMaxUnpackedFiles; ++tally_.files > most)
      throw TooLarge(fmt::format("it has more than {} files", withCommas(most)));
    const fs::path path = pathOf(entry);
    const auto type = archive_entry_filetype(entry);
    const bool isFolder = type == AE_IFDIR || !path.has_filename() || (path == "." && !fromDisk_);
    if (fromDisk_ && isFolder) archive_read_disk_descend(reader_.get());

    std::error_code failed;
    fs::create_directories(isFolder ? placeOf(path) : placeOf(path).parent_path(), failed);
    checkPlaced(path, failed);
    if (isFolder) return;
    // A name may come twice, and then the later counts. tar writes it as a link to itself.
    const char* original = archive_entry_hardlink(entry);
    if (original != nullptr && pathInside(original) == path) return;
    unlink(placeOf(path).c_str());
    links_.erase(path);
    if (original != nullptr) {
      fs::create_hard_link(into_ / pathInside(original), into_ / path, failed);
      checkPlaced(path, failed);
    } else if (type == AE_IFLNK && archive_entry_symlink(entry) != nullptr) {
      links_[path] = archive_entry_symlink(entry);
    } else if (type == AE_IFREG) {
      addFile(path, archive_entry_size(entry));
    }
  }

  // Every file is executable, since a zip file from Windows cannot say which are.
  void addFile(const fs::path& path, size_t size) {
    const Descriptor file(open(placeOf(path).c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0755));
    if (!file.isOpen()) checkPlaced(path, {errno, std::generic_category()});
    // A hole takes no room, and still fails that student's submission for its size.
    if (tally_.isDownload && size > kMaxUnpackedBytes && ftruncate(file.number(), kMaxUnpackedBytes + 1) == 0)
      return;
    checkRoomFor(size);
    std::array<char, 65536> block{};
    while (const la_ssize_t length =
               check<la_ssize_t>(archive_read_data(reader_.get(), block.data(), block.size()), 0)) {
      checkRoomFor(length);
      tally_.bytes += length;
      if (write(file.number(), block.data(), length) != length)
        throw Error("cannot write a private copy: the disk may be full");
    }
  }

  void addLink(const fs::path& path, const fs::path& target) const {
    const fs::path place = into_ / path;
    if (fs::exists(fs::symlink_status(place)))
      throw BadEntry(fmt::format("the archive writes through the link {}", inQuotes(path.string())));
    std::error_code ignored;
    if (!leadsOutside(path.parent_path() / target))
      fs::create_symlink(target.lexically_normal(), place, ignored);
  }

  void checkRoomFor(size_t bytes) const {
    const size_t most = tally_.isDownload ? kMaxDownloadBytes : kMaxUnpackedBytes;
    if (bytes > most - tally_.bytes)
      throw TooLarge(fmt::format("it unpacks to more than {} MiB", withCommas(most >> 20)));
  }

  static void checkPlaced(const fs::path& path, const std::error_code& failed) {
    if (isMachineFailure(failed.value())) throw Error("cannot write a private copy: " + failed.message());
    if (failed)
      throw BadEntry(
          fmt::format("cannot unpack {}: {}", inQuotes(clipped(path.string(), 200)), failed.message()));
  }

  Utf8Locale locale_;
  Unpacker& tally_;
  fs::path source_;
  fs::path into_;
  bool fromDisk_;
  Archive reader_;
  std::map<fs::path, fs::path> links_;
};

}  // namespace

std::optional<std::string> archiveStem(const std::string& fileName) {
  for (const std::string_view extension :
       {".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".tar", ".tgz", ".tbz2", ".tbz", ".txz", ".tzst",
        ".zip", ".7z", ".rar", ".gz", ".bz2", ".xz", ".zst"}) {
    if (lowercase(fileName).ends_with(extension))
      return fileName.substr(0, fileName.size() - extension.size());
  }
  return std::nullopt;
}

void Unpacker::unpack(const fs::path& source, const fs::path& into) {
  Extraction(*this, source, into, fs::is_directory(source)).run();
}

void Unpacker::copy(const fs::path& source, const fs::path& to) { Extraction(*this, source, to, true).run(); }

std::string archiveOf(const std::map<std::string, std::string>& files, ArchiveFormat format) {
  const Utf8Locale locale;
  std::string bytes;
  const Archive writer(archive_write_new(), archive_write_free);
  const auto check = [&writer](auto status) {
    if (status < ARCHIVE_WARN)
      throw Error(fmt::format("cannot make an archive: {}", archive_error_string(writer.get())));
  };
  const auto append = [](archive*, void* out, const void* data, size_t length) {
    static_cast<std::string*>(out)->append(static_cast<const char*>(data), length);
    return static_cast<la_ssize_t>(length);
  };
  check(archive_write_set_format_filter_by_ext(writer.get(),
                                               format == ArchiveFormat::Zip ? ".zip" : ".tar.gz"));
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

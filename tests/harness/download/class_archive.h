#pragma once

#include "tests/harness/grading/course.h"

namespace rxcheck {

class ClassArchive : public Course {
 protected:
  // These tests are about finding the files, and a sandbox would take most of their time.
  ClassArchive() { assign("sandbox: off"); }

  // Runs Python in in/, with `code` for a right submission and `wrong` for one that fails Many, and zip() and
  // tar() to make archives.
  void make(const std::string& script) {
    write("main.sh", kRight);
    write("wrong.sh", kPlusIsStar);
    write("in/.make.py", R"(import bz2, gzip, io, os, tarfile, warnings, zipfile
warnings.simplefilter("ignore")
code, wrong = open("../main.sh").read(), open("../wrong.sh").read()
def zipped(files):
    held = io.BytesIO()
    zip(held, files)
    return held.getvalue()
def zip(name, files):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, text in files.items():
            archive.writestr(path, text)
def tar(name, files, links={}):
    with tarfile.open(name, "w:gz" if name.endswith("gz") else "w:bz2" if name.endswith("bz2") else "w") as archive:
        for path, target in links.items():
            entry = tarfile.TarInfo(path)
            entry.type, entry.linkname = tarfile.SYMTYPE, target
            archive.addfile(entry)
        for path, text in files.items():
            entry = tarfile.TarInfo(path)
            entry.size = len(text)
            archive.addfile(entry, io.BytesIO(text.encode()))
)" + script);
    ASSERT_EQ(shell("cd in && python3 .make.py").err, "");
  }
};

}  // namespace rxcheck

# A thin front for CMake. `make run` and `make test` first install any Debian package that they lack.

JOBS ?= $(shell nproc 2>/dev/null || echo 2)
# The first python3 on PATH may be a private one that lacks the system's modules.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
MAKEFLAGS += --no-print-directory
BUILD = cmake --build build --parallel $(JOBS)
CONFIGURE = cmake -S . -B build --log-level=WARNING $(if $(wildcard build/CMakeCache.txt),,$(NINJA)) $(CMAKE_FLAGS)
# Two tests for each core, since many of them wait for a time limit.
CTEST = ctest --test-dir build --parallel $$((2 * $(JOBS))) --output-on-failure --no-tests=error
NINJA = $$(command -v ninja >/dev/null && echo -G Ninja)

.PHONY: build engines run test-programs test long-test quick bench installable install package dist slurm-test clean

build:
	@scripts/install-packages build
	@test -f build/build.ninja -o -f build/Makefile || $(CONFIGURE) -DRXCHECK_TESTS=OFF
	@$(BUILD) --target rxcheck

engines: build
	@scripts/install-packages engines
	@$(CONFIGURE)
	@$(BUILD) --target engines

run: build
	build/rxcheck run $(ARGS)

test-programs:
	@scripts/install-packages build engines test
	@$(CONFIGURE) -DRXCHECK_TESTS=ON
	@$(BUILD)

test: test-programs
	$(CTEST) --label-exclude long

long-test: test-programs
	$(CTEST) --label-regex long

quick:
	@scripts/install-packages build test
	@grep -qs RXCHECK_TESTS:BOOL=ON build/CMakeCache.txt || $(CONFIGURE) -DRXCHECK_TESTS=ON
	@$(BUILD) --target rxcheck-unit-tests
	$(CTEST) --label-regex unit

# Each runs even if an earlier one missed its target.
BENCHMARKS = "overhead.py build/rxcheck" "grading.py build/rxcheck" "platforms.py build/rxcheck" \
  "marks.py build/rxcheck" "marks.py build/rxcheck --class-size 200" "grep.py build/rxgrep" "linear.py build/rxcheck" \
  "detection.py build/rxcheck" "detection.py build/rxcheck --cases 2000 --seeds 1 2" "engines.py build/rxcheck" \
  "detection.py build/rxcheck --pool bench/real_text/serve.py" \
  "detection.py build/rxcheck --pool bench/beyond_regular/serve.py --seconds 10" \
  "detection.py build/rxcheck --pool bench/shortcuts/serve.py" \
  "detection.py build/rxcheck --pool bench/parser/serve.py --seconds 10" \
  "detection.py build/rxcheck --pool bench/long_subjects/serve.py --seconds 10" \
  "hunts.py build/rxcheck" "pairs.py build/rxcheck" \
  "detection.py build/rxcheck --pool bench/calls/serve.py --seconds 10" \
  $(foreach pool,student thompson,"pairs.py build/rxcheck --pool bench/$(pool)/serve.py") \
  "grouping.py build/rxcheck" "mutants.py build/rxcheck" "soundness.py build/rxcheck" \
  "raw_texts.py build/rxcheck" "probing.py build/rxcheck" "gate.py build/rxcheck" "ablation.py build/rxcheck" \
  $(foreach pool,real_text beyond_regular shortcuts,"ablation.py build/rxcheck --pool $(pool)")

bench:
	@scripts/install-packages build engines bench
	@$(CONFIGURE) -DRXCHECK_BENCHMARKS=ON $(if $(wildcard build/CMakeCache.txt),,-DRXCHECK_TESTS=OFF)
	@$(BUILD) --target rxcheck engines rxcheck-bench
	build/rxcheck-bench
	@status=0; for one in $(BENCHMARKS); do echo "== $$one"; $(PYTHON) bench/$$one || status=1; done; \
	  make long-test || status=1; exit $$status

installable: engines
	@$(BUILD) --target manual rxcheck_library

install: installable
	cmake --install build

package: installable
	@scripts/install-packages package
	cd build && cpack

dist: build
	build/rxcheck dist build

slurm-test: engines
	scripts/with-local-slurm scripts/check-slurm build

clean:
	rm -rf build build-sanitize build-fuzz build-threads build-newest rxcheck-report.yaml

# Sourced by the other scripts: installs what is missing, and builds.
# PROVISO_BUILD names the build folder, and PROVISO_JOBS the number of jobs.

cd "$(dirname "${BASH_SOURCE[0]}")/.."
build=${PROVISO_BUILD:-build}
jobs=${PROVISO_JOBS:-$(nproc)}

build_packages=(clang-19 libclang-19-dev llvm-19-dev lld-19 libgmp-dev cmake ninja-build)
test_packages=(llvm-19-tools libclang-rt-19-dev libc++-19-dev libgtest-dev clang-tidy-19
  python3 ccache make pkgconf git dpkg-dev file z3 cvc5)

is_debian_12() {
  grep -qx 'ID=debian' /etc/os-release && grep -qx 'VERSION_ID="12"' /etc/os-release
} 2>/dev/null

install_packages() {
  if ! is_debian_12; then
    echo "This is not Debian 12, so nothing is installed. Needed, by their Debian names: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || { echo "As root: apt-get install ${missing[*]}" >&2; return 1; }
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq || echo "Some package lists are out of date." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}"
}

configure() {
  if [[ -f $build/CMakeCache.txt ]]; then
    cmake -S . -B "$build" --log-level=WARNING "$@" >/dev/null
  else
    cmake -S . -B "$build" -G Ninja -DCMAKE_{C_COMPILER=clang,CXX_COMPILER=clang++}-19 \
      -DCMAKE_{EXE,MODULE}_LINKER_FLAGS=-fuse-ld=lld-19 "$@"
  fi
}

build_targets() {
  cmake --build "$build" --parallel "$jobs" --target "$@"
}

# With AddressSanitizer, UBSan and libFuzzer's counters.
configure_sanitized() {
  local runtime
  runtime=$(clang-19 -print-runtime-dir)
  [[ -d $runtime ]] || runtime=$(clang-19 -print-resource-dir)/lib/linux
  configure -DPROVISO_TESTS=ON -DCMAKE_BUILD_TYPE=None \
    "-DCMAKE_CXX_FLAGS=-O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all" \
    "-DCMAKE_MODULE_LINKER_FLAGS=-fuse-ld=lld-19 -shared-libsan -Wl,-rpath,$runtime"
  # LLVM's own libraries are not instrumented, so its allocators' poisoning would raise false alarms.
  export ASAN_OPTIONS=allow_user_poisoning=0
  ulimit -s 262144
}

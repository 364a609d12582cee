# shellcheck shell=bash
# The Debian and Ubuntu packages that each job needs, and how to get the missing ones.
# shellcheck disable=SC2034 # the scripts that source this file use the lists

for_command=(gcc libc6-dev make cmake pkg-config libyaml-dev zlib1g-dev libzip-dev libjansson-dev libisal-dev)
for_tests=("${for_command[@]}" g++ clang gcc-multilib qemu-user git file dpkg-dev libcmocka-dev
    verilator ccache iverilog ghdl yosys gtkwave sigrok-cli
    libsimavr-dev libelf-dev gcc-avr avr-libc sdcc sdcc-ucsim libunicorn-dev gcc-arm-none-eabi
    python3-cffi python3-pip python3-setuptools python3-wheel
    python3-pytest python3-yaml python3-jsonschema python3-selenium chromium chromium-driver
    tmux man-db time procps)
for_lint=("${for_tests[@]}" clang-format clang-tidy shellcheck flake8 mypy)
for_cross_builds=(make cmake pkg-config python3 dpkg-dev)
for_web=("${for_cross_builds[@]}" emscripten)
for_windows=("${for_cross_builds[@]}" gcc-mingw-w64-x86-64-posix g++-mingw-w64-x86-64-posix)

is_installed() {
    dpkg-query -W -f='${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
}

need() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu. If the build fails, install the equals of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing with apt-get: ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2
    # Ubuntu has Chromium and its driver under one other name.
    if [[ " ${missing[*]} " == *" chromium"* ]] && grep -qi '^ID=ubuntu' /etc/os-release; then
        missing=("${missing[@]/#chromium*/chromium-chromedriver}")
    fi
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >/dev/null
}

# Configures and builds a folder with the given options, and speaks only if that fails. `only_target`
# may name what to build.
build() {
    local folder=$1 log
    shift
    if ! log=$(cmake -S "$root" -B "$folder" "$@" 2>&1 && cmake --build "$folder" -j "$(nproc)" -t "${only_target:-all}" 2>&1); then
        echo "$log" >&2
        return 1
    fi
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# Installs conda-forge's packages under a prefix, unless it is there.
from_conda() {
    local prefix=$1
    shift
    [[ ! -d $prefix ]] || return 0
    if ! command -v micromamba >/dev/null; then
        echo "error: this needs micromamba on PATH, to install $*; tools/test does not" >&2
        exit 2
    fi
    micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$@"
}

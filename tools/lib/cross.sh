# shellcheck shell=bash
# The libraries that a cross-build needs, built from the system's own source packages.

# shellcheck source=tools/lib/packages.sh
. "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

sources=$root/build/sources
source_packages=(zlib libyaml libzip jansson)

# It keeps apt lists of its own, so it needs no root, and leaves the system's as they are.
fetch_sources() {
    [[ ! -f $sources/complete ]] || return 0
    echo "Fetching the source packages: ${source_packages[*]}" >&2
    rm -rf "$sources"
    mkdir -p "$sources/apt/lists/partial"
    local release package
    release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' |
        grep -E " $release (main|universe)$" | sort -u >"$sources/apt/sources.list"
    local own=(-qq -o "Dir::Etc::SourceList=$sources/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
        -o "Dir::State::Lists=$sources/apt/lists" -o "Dir::Cache=$sources/apt" -o APT::Sandbox::User="$(id -un)")
    apt-get "${own[@]}" update >&2
    for package in "${source_packages[@]}"; do
        (cd "$sources/apt" && apt-get "${own[@]}" source --download-only "$package" >/dev/null)
        dpkg-source --no-check -x "$sources/apt/${package}_"*.dsc "$sources/$package" >/dev/null 2>&1
    done
    rm -rf "$sources/apt"
    touch "$sources/complete"
}

# Builds them into FOLDER/libraries, and then the project in FOLDER, with this toolchain file and any
# further options.
cross_build() {
    local folder=$1 toolchain=$2
    shift 2
    local prefix=$folder/libraries
    local common=("-DCMAKE_TOOLCHAIN_FILE=$toolchain" "-DCMAKE_FIND_ROOT_PATH=$prefix")
    fetch_sources
    if [[ ! -f $prefix/complete ]]; then
        echo "Building them" >&2
        root=$root/tools/cmake/libraries only_target=install build "$prefix/build" "${common[@]}" \
            -DCMAKE_BUILD_TYPE=Release "-DSOURCES=$sources" "-DCMAKE_INSTALL_PREFIX=$prefix"
        touch "$prefix/complete"
    fi
    echo "Building tm16sim" >&2
    PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig PKG_CONFIG_PATH='' build "$folder" "${common[@]}" \
        "-DZLIB_INCLUDE_DIR=$prefix/include" "-DZLIB_LIBRARY=$prefix/lib/libz.a" "-DTM16_OTHER_LICENCES=$prefix/licences" \
        -DTM16_HDL=OFF -DTM16_TESTS=OFF -DTM16_REQUIRE_ALL=ON "$@"
}

# What the scripts share. They source it from the root of the project.
# shellcheck shell=bash

# Installs the Debian packages that are missing. Each argument is PACKAGE:COMMAND or PACKAGE:HEADER.h,
# or a bare PACKAGE if only dpkg can tell whether it is there.
require_packages() {
    local entry probe missing=()
    for entry in "$@"; do
        probe=${entry#*:}
        case $entry in
        *:*.h) echo "#include <$probe>" | "${CC:-cc}" -E - >/dev/null 2>&1 && continue ;;
        *:*) command -v "$probe" >/dev/null && continue ;;
        *) dpkg-query -W -f '${Status}' "$entry" 2>/dev/null | grep -q 'ok installed' && continue ;;
        esac
        missing+=("${entry%%:*}")
    done
    ((${#missing[@]} > 0)) || return 0
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-true}" >/dev/null; then
        echo "Please install these first (the names are Debian's): ${missing[*]}" >&2
        return 2
    fi
    echo "Installing with apt-get: ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y \
        --no-install-recommends "${missing[@]}" >/dev/null
}

require_build_packages() {
    require_packages "gcc:${CC:-cc}" libc6-dev:stdio.h make:make cmake:cmake flex:flex \
        libjansson-dev:jansson.h libunistring-dev:unictype.h "$@"
}

core_count() {
    getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2
}

# Older sanitizers crash on some of the random memory layouts of newer kernels.
without_random_layout() {
    if setarch -R true 2>/dev/null; then
        setarch -R "$@"
    else
        "$@"
    fi
}

# shellcheck shell=bash
# The cache of programs that tests need. It is outside target/, so that `cargo clean` costs no download.
# The functions rely on `set -e`.

TOOLS=${FA_TOOLS_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/fa-tools}
[[ $TOOLS == /* ]] || TOOLS=$PWD/$TOOLS
readonly TOOLS

# fill_once FOLDER COMMAND...: unless FOLDER exists, runs COMMAND in an empty folder, which then becomes FOLDER.
fill_once() {
  local home=$1 staging
  shift
  mkdir -p "$TOOLS/bin"
  [[ -d $home ]] && return
  echo "Installing ${home##*/} in $TOOLS" >&2
  # The folder gets its name last, so an interrupted download never passes for an installation.
  staging=$(mktemp -d "$home.XXXXXX")
  (
    trap 'rm -rf "$staging"' EXIT
    cd "$staging" || exit
    "$@"
    mv "$staging" "$home"
  )
}

# unpack_wheel PACKAGE VERSION: unpacks a PyPI wheel into $TOOLS/PACKAGE-VERSION.
unpack_wheel() {
  PIP_ROOT_USER_ACTION=ignore fill_once "$TOOLS/$1-$2" python3 -m pip install "$1==$2" --target . \
    --only-binary :all: --no-deps --no-compile --quiet --disable-pip-version-check
}

# install_wheel PACKAGE VERSION PROGRAM: unpacks a PyPI wheel, and links its file PROGRAM into $TOOLS/bin.
install_wheel() {
  local package=$1 version=$2 program=$3
  unpack_wheel "$package" "$version"
  ln -sf "$TOOLS/$package-$version/$program" "$TOOLS/bin/${program##*/}"
}

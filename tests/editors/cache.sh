# shellcheck shell=bash
# The cache of programs that tests need. It is outside target/, so that `cargo clean` costs no download.

TOOLS=${FA_TOOLS_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/fa-tools}
[[ $TOOLS == /* ]] || TOOLS=$PWD/$TOOLS
readonly TOOLS

# install_wheel PACKAGE VERSION PROGRAM: unpacks a PyPI wheel, and links its file PROGRAM into $TOOLS/bin.
install_wheel() {
  local package=$1 version=$2 program=$3
  local home=$TOOLS/$package-$version staging
  mkdir -p "$TOOLS/bin"
  if [[ ! -d $home ]]; then
    echo "Installing $package $version in $TOOLS" >&2
    # The folder gets its name last, so an interrupted download never passes for an installation.
    staging=$(mktemp -d "$home.XXXXXX")
    if ! PIP_ROOT_USER_ACTION=ignore python3 -m pip install "$package==$version" --target "$staging" \
      --only-binary :all: --no-deps --quiet --disable-pip-version-check; then
      rm -rf "$staging"
      return 1
    fi
    mv "$staging" "$home"
  fi
  ln -sf "$home/$program" "$TOOLS/bin/${program##*/}"
}

#!/bin/sh
# Double-click this to start Anchorsite. It needs no Python and no administrator's rights, and works on Linux too.
# With arguments it runs that command instead: ./start-macos.command backup site.zip
set -eu

here=$(cd "$(dirname "$0")" && pwd)
program="$HOME/.anchorsite-program"
python="$program/environment/bin/python"

fail() {
    printf '\n%s\n' "$1" >&2
    exit 2
}

[ -f "$here/constraints.txt" ] || fail "This script must stay in Anchorsite's folder, beside constraints.txt."

uv=$(command -v uv || echo "$program/uv/uv")
if [ ! -x "$uv" ]; then
    echo "Getting uv, which installs Python and the libraries for you alone." >&2
    no_uv="uv could not be installed. Check the connection, or see docs/install.md for another way."
    # Read whole first, so that a download that is cut short is not run.
    installer=$(curl -LsSf https://astral.sh/uv/install.sh) || fail "$no_uv"
    # Unmanaged, so that it changes neither the PATH nor the shell's profile.
    printf '%s\n' "$installer" | UV_UNMANAGED_INSTALL="$program/uv" sh >&2 && [ -x "$uv" ] || fail "$no_uv"
fi

# An office's proxy may sign with a certificate that only the system knows.
export UV_SYSTEM_CERTS=true
no_install="Anchorsite could not be installed. The first start needs the internet, and the lines above say what failed."
if ! "$python" -c "" 2>/dev/null; then
    echo "Installing Anchorsite in $program. This takes a minute or two, once." >&2
    "$uv" venv --quiet --clear --no-project --python "${UV_PYTHON:-3.13}" "$program/environment" || fail "$no_install"
fi
# With nothing new to install, this takes a moment and no network.
(cd "$here" && "$uv" pip install --quiet --python "$python" --constraints constraints.txt --editable .) || fail "$no_install"

# macOS hides this variable from scripts, so it cannot be set beforehand.
for libraries in /opt/homebrew/lib /usr/local/lib; do
    if [ -e "$libraries/libpango-1.0.dylib" ]; then
        export DYLD_FALLBACK_LIBRARY_PATH="$libraries:/usr/lib"
        break
    fi
done

[ $# -gt 0 ] || set -- serve
exec "$python" -P -m anchorsite "$@"
